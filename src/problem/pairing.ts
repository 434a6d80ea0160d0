/** Pairs the inputs, or the outputs, of two circuits. Side 0 is SPEC and side 1 is IMPL. */
import type { Excuse } from './lone-inputs.js';
import { sameButForSpelling } from './spelling.js';

export interface Ports {
  readonly positions: ReadonlyMap<string, number>;
  /** By position. */
  readonly excuses: readonly (Excuse | undefined)[];
}

export interface RenamedPort {
  readonly spec: string;
  readonly impl: string;
}

/** What may be passed over on each side to make the lists equally long, the least first. */
const PASSED_OVER: readonly (readonly Excuse[])[][] = [
  [[], []],
  [['clock'], ['clock']],
  [['clock', 'unread'], ['clock']],
  [['clock'], ['clock', 'unread']],
  [
    ['clock', 'unread'],
    ['clock', 'unread'],
  ],
];

export class Pairing {
  /** By port of SPEC: its partner, or -1. */
  readonly partners: number[];
  readonly renamed: RenamedPort[] = [];
  /** By side: the ports that have no partner yet. */
  private readonly free: readonly Map<string, number>[];

  constructor(
    private readonly spec: Ports,
    private readonly impl: Ports,
  ) {
    this.partners = new Array<number>(spec.positions.size).fill(-1);
    this.free = [new Map(spec.positions), new Map(impl.positions)];
  }

  /** Does nothing unless both are free. */
  join(spec: string, impl: string): void {
    const [from, to] = [this.free[0].get(spec), this.free[1].get(impl)];
    if (from === undefined || to === undefined) return;
    this.partners[from] = to;
    this.free[0].delete(spec);
    this.free[1].delete(impl);
  }

  /** The free ports of a side, without those that have one of these excuses. */
  left(side: number, but: readonly (Excuse | undefined)[] = []): string[] {
    const { excuses } = side === 0 ? this.spec : this.impl;
    return [...this.free[side]].flatMap(([name, index]) => (but.includes(excuses[index]) ? [] : name));
  }

  byName(): void {
    for (const name of this.left(0)) this.join(name, name);
    for (const [spec, impl] of sameButForSpelling(this.left(0), this.left(1))) this.joinAndTell(spec, impl);
    this.joinClocks();
  }

  byPosition(): void {
    this.joinClocks();
    for (const name of this.left(0, [undefined, 'clock', 'unread'])) this.join(name, name);
    const options = PASSED_OVER.map((sides) =>
      sides.map((but, side) => this.left(side, ['ignored', ...but])),
    );
    const [spec, impl] =
      options.find(([left, right]) => left.length === right.length) ?? options[options.length - 1];
    spec.slice(0, impl.length).forEach((name, index) => {
      this.join(name, impl[index]);
    });
  }

  private joinClocks(): void {
    const [spec, impl] = [0, 1].map((side) => this.left(side, [undefined, 'ignored', 'unread']).at(0));
    if (spec !== undefined && impl !== undefined) this.joinAndTell(spec, impl);
  }

  private joinAndTell(spec: string, impl: string): void {
    this.join(spec, impl);
    if (spec !== impl) this.renamed.push({ spec, impl });
  }
}
