/** Lists the gates of a circuit for a writer, and splits those that other tools' readers do not take. */
import type { GateKind } from '../netlist/builder.js';
import type { Cover, Netlist } from '../netlist/netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../netlist/netlist.js';
import type { NamedCircuit } from './named-circuit.js';

interface GateSink {
  /** The most fanins of a gate or a cover. XOR and XNOR always come with exactly two. */
  readonly maxFanins: number;
  gate(name: string, kind: GateKind, fanins: readonly string[]): void;
  /** Gets covers with at least one cube and no cube that always matches. Without it, covers become gates. */
  cover?(name: string, fanins: readonly string[], cover: Cover): void;
}

/** The associative gate that gathers the inputs of a wide one. */
const GATHERING = new Map<Kind, GateKind>([
  [Kind.And, Kind.And],
  [Kind.Nand, Kind.And],
  [Kind.Or, Kind.Or],
  [Kind.Nor, Kind.Or],
  [Kind.Xor, Kind.Xor],
  [Kind.Xnor, Kind.Xor],
]);

/** Sends `sink` every gate, then a buffer for each output that has a name of its own. */
export function emitGates(netlist: Netlist, circuit: NamedCircuit, sink: GateSink): void {
  const { names } = circuit;
  const splitter = new Splitter(circuit, sink);
  for (let net = firstGate(netlist); net < names.length; net++) {
    const fanins = Array.from(faninsOf(netlist, net), (fanin) => names[fanin]);
    const cover = netlist.covers[net];
    if (cover === undefined) splitter.gate(names[net], kindOf(netlist, net) as GateKind, fanins);
    else splitter.cover(names[net], fanins, cover);
  }
  for (const { name, net } of circuit.outputs) {
    if (name !== names[net]) sink.gate(name, Kind.Buf, [names[net]]);
  }
}

class Splitter {
  private readonly inverses = new Map<string, string>();

  constructor(
    private readonly circuit: NamedCircuit,
    private readonly sink: GateSink,
  ) {}

  gate(name: string, kind: GateKind, fanins: readonly string[]): void {
    const gathering = GATHERING.get(kind);
    if (gathering === undefined) this.sink.gate(name, kind, fanins);
    else if (fanins.length === 1) this.sink.gate(name, kind === gathering ? Kind.Buf : Kind.Not, fanins);
    else this.sink.gate(name, kind, this.gather(name, gathering, fanins));
  }

  /** Joins `fanins` in a tree of gates until few enough are left for the gate `name`. */
  private gather(name: string, gathering: GateKind, fanins: readonly string[]): readonly string[] {
    const width = gathering === Kind.Xor ? 2 : this.sink.maxFanins;
    let level = fanins;
    while (level.length > width) {
      const gathered: string[] = [];
      for (let i = 0; i < level.length; i += width) {
        gathered.push(this.helper(name, gathering, level.slice(i, i + width)));
      }
      level = gathered;
    }
    return level;
  }

  cover(name: string, fanins: readonly string[], cover: Cover): void {
    const { cubes, value } = cover;
    const alwaysMatches = cubes.some((cube) => !/[01]/.test(cube));
    if (alwaysMatches || cubes.length === 0) {
      this.sink.gate(name, alwaysMatches === (value === 1) ? Kind.Const1 : Kind.Const0, []);
    } else if (this.sink.cover !== undefined && fanins.length <= this.sink.maxFanins) {
      this.sink.cover(name, fanins, cover);
    } else if (cubes.length === 1) {
      this.gate(name, value === 1 ? Kind.And : Kind.Nand, this.literals(cubes[0], fanins));
    } else {
      const products = cubes.map((cube) => this.helper(name, Kind.And, this.literals(cube, fanins)));
      this.gate(name, value === 1 ? Kind.Or : Kind.Nor, products);
    }
  }

  private literals(cube: string, fanins: readonly string[]): string[] {
    return fanins.flatMap((fanin, i) =>
      cube[i] === '-' ? [] : cube[i] === '1' ? fanin : this.inverse(fanin),
    );
  }

  private inverse(net: string): string {
    let name = this.inverses.get(net);
    if (name === undefined) {
      name = this.circuit.pool.take(`${net}_not`);
      this.inverses.set(net, name);
      this.sink.gate(name, Kind.Not, [net]);
    }
    return name;
  }

  /** A net, named after `owner`, that carries the AND, OR or XOR of `fanins`. */
  private helper(owner: string, kind: GateKind, fanins: readonly string[]): string {
    if (fanins.length === 1) return fanins[0];
    const name = this.circuit.pool.take(owner);
    this.gate(name, kind, fanins);
    return name;
  }
}
