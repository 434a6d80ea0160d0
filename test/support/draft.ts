/** A circuit as editable plain data, and the tape of random choices that shapes it. */
import fc from 'fast-check';
import type { Ternary } from '../../src/core/types.js';
import { NetlistBuilder } from '../../src/netlist/builder.js';
import type { Cover, Netlist } from '../../src/netlist/netlist.js';
import { Kind } from '../../src/netlist/netlist.js';

export interface DraftGate {
  name: string;
  kind: Kind;
  fanins: string[];
  cover?: Cover;
}

export interface DraftFlipFlop {
  name: string;
  next: string;
  init: Ternary;
}

export class Draft {
  inputs: string[] = [];
  outputs: string[] = [];
  flipFlops: DraftFlipFlop[] = [];
  gates: DraftGate[] = [];
  private namesGiven = 0;

  freshName(prefix: string): string {
    return `${prefix}${this.namesGiven++}`;
  }

  /** Adds a gate and returns its net. */
  add(kind: Kind, fanins: string[], cover?: Cover): string {
    const name = this.freshName('n');
    this.gates.push({ name, kind, fanins, cover });
    return name;
  }

  /** A net that is 1 exactly when `nets` match `cube`. */
  match(nets: readonly string[], cube: string): string {
    const literals = nets.flatMap((net, i) =>
      cube[i] === '-' ? [] : [cube[i] === '1' ? net : this.add(Kind.Not, [net])],
    );
    if (literals.length === 0) return this.add(Kind.Const1, []);
    return literals.length === 1 ? literals[0] : this.add(Kind.And, literals);
  }

  /** Removes a flip-flop, and drives its net with a gate instead. */
  replaceFlipFlop({ name }: DraftFlipFlop, kind: Kind, fanins: string[]): void {
    this.flipFlops = this.flipFlops.filter((flipFlop) => flipFlop.name !== name);
    this.gates.push({ name, kind, fanins });
  }

  stateNets(): string[] {
    return this.flipFlops.map(({ name }) => name);
  }

  /** The nets that some output depends on, in any cycle. */
  liveNets(): Set<string> {
    const fanins = new Map(this.gates.map((gate) => [gate.name, gate.fanins]));
    for (const { name, next } of this.flipFlops) fanins.set(name, [next]);
    const live = new Set(this.outputs);
    for (const net of live) fanins.get(net)?.forEach((fanin) => live.add(fanin));
    return live;
  }

  clone(): Draft {
    return Object.assign(new Draft(), structuredClone(this));
  }

  build(name: string): Netlist {
    const builder = new NetlistBuilder();
    for (const input of this.inputs) builder.input(input);
    for (const output of this.outputs) builder.output(output);
    for (const flipFlop of this.flipFlops) builder.flipFlop(flipFlop.name, flipFlop.next, flipFlop.init);
    for (const gate of this.gates) {
      if (gate.cover === undefined) builder.gate(gate.name, gate.kind, gate.fanins);
      else builder.cover(gate.name, gate.fanins, gate.cover);
    }
    return builder.build({ name, declaresInit: true });
  }

  /** For fast-check to show in a failure. */
  toString(): string {
    const describeCover = (cover?: Cover): string =>
      cover ? ` [${cover.cubes.join(' ')}] -> ${cover.value}` : '';
    return [
      `inputs ${this.inputs.join(' ')}`,
      `outputs ${this.outputs.join(' ')}`,
      ...this.flipFlops.map(({ name, next, init }) => `${name} = FlipFlop(${next}) from ${'01x'[init]}`),
      ...this.gates.map(
        (g) => `${g.name} = ${Kind[g.kind]}(${g.fanins.join(', ')})${describeCover(g.cover)}`,
      ),
    ].join('\n');
  }
}

/** Reads decisions off a tape of numbers. Zero gives the simplest choice, so a shrunk tape is a small circuit. */
export class Choices {
  private position = 0;

  constructor(private readonly tape: readonly number[]) {}

  /** Both ends are included. */
  between(low: number, high: number): number {
    return low + (this.tape[this.position++ % this.tape.length] % (high - low + 1));
  }

  oneIn(odds: number): boolean {
    return this.between(1, odds) === odds;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  shuffle<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.between(0, rest.length - 1), 1)[0]);
  }
}

const TAPE_LENGTH = 251;

/** An arbitrary whose values `make` derives from a tape of choices. */
export function fromChoices<T>(make: (choices: Choices) => T): fc.Arbitrary<T> {
  const tape = fc.array(fc.nat(0xffff), { minLength: TAPE_LENGTH, maxLength: TAPE_LENGTH });
  return fc.noBias(tape).map((numbers) => make(new Choices(numbers)));
}
