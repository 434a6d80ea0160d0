/** The analysis that the methods share: a fault that is hidden in each of some exhaustive cases is untestable. */
import { ensure } from '../../core/errors.js';
import { Effect } from './effect.js';
import type { Job } from './job.js';
import { Suspects } from './suspects.js';
import type { Window } from './window.js';

/** Sets of literals, of which at least one holds in every run. */
export type Cases = readonly (readonly number[])[];

export interface Hooks {
  /** Adds what follows from the trail from position `from` on. False on a conflict. */
  readonly learn?: (from: number) => boolean;
  /** The c for which a fault that the cases hide is c-cycle redundant. */
  readonly validate?: (index: number, cases: Cases) => number | undefined;
}

export class Analysis {
  readonly effect: Effect;
  private readonly suspects: Suspects;
  /** The open faults that the permanent values make suspects. No case names them again. */
  private standing: number[] = [];

  constructor(
    readonly job: Job,
    readonly window: Window,
    private readonly hooks: Hooks = {},
  ) {
    this.effect = new Effect(window);
    this.suspects = new Suspects(window, job.faults);
    this.settle([[]]);
  }

  /** Claims the faults that every case hides, and keeps the opposite of a single value that is impossible. */
  split(cases: Cases): void {
    const { values } = this.window;
    const mark = values.trail.length;
    const closures: number[][] = [];
    const forced: number[] = [];
    let common: number[] | undefined;
    for (const lits of cases) {
      if (values.assume(lits) && (this.hooks.learn?.(mark) ?? true)) {
        const suspects = this.suspects.current();
        common = common?.filter((index) => suspects.has(index)) ?? [...suspects].filter(this.job.isOpen);
        closures.push(values.trail.slice(mark));
      } else if (lits.length === 1) forced.push(lits[0] ^ 1);
      values.undo(mark);
    }
    ensure(common !== undefined, 'the facts agree with the circuit');
    let hidden = [...new Set([...common, ...this.standing])].filter(this.job.isOpen);
    for (const closure of closures) {
      if (hidden.length === 0) break;
      values.assume(closure);
      hidden = hidden.filter((index) => this.isHidden(index));
      values.undo(mark);
    }
    for (const index of hidden) this.job.claim(index, this.hooks.validate?.(index, cases));
    ensure(values.assume(forced), 'the facts agree with the circuit');
    if (values.trail.length > mark) this.settle(cases);
  }

  /** Splits on both values of each net that `chosen` accepts, in every frame. */
  splitNets(chosen: (net: number) => boolean): void {
    for (const lit of this.openNets(chosen)) this.split([[lit], [lit ^ 1]]);
  }

  splitStems(): void {
    this.splitNets((net) => this.window.circuit.isStem(net));
  }

  /** A literal for each chosen net in each frame, unless it has a value when its turn comes. */
  *openNets(chosen: (net: number) => boolean): Generator<number> {
    const { window } = this;
    for (let frame = 0; frame < window.frames; frame++) {
      for (let net = 0; net < window.circuit.nets; net++) {
        const lit = window.lit(net, frame, 0);
        if (chosen(net) && window.values.isOpen(lit)) yield lit;
      }
    }
  }

  /** The open faults that `wanted` accepts and that one literal hides. */
  hiddenBy(lit: number, wanted: (index: number) => boolean): number[] {
    const { values } = this.window;
    const mark = values.trail.length;
    const suspects = values.assume([lit]) ? [...this.suspects.current()] : [];
    const hidden = suspects.filter(
      (index) => this.job.isOpen(index) && wanted(index) && this.isHidden(index),
    );
    values.undo(mark);
    return hidden;
  }

  isHidden(index: number): boolean {
    return this.effect.isHidden(this.job.faults[index]);
  }

  private settle(cases: Cases): void {
    const suspects = new Set([...this.standing, ...this.suspects.settle()]);
    for (const index of suspects) {
      if (this.job.isOpen(index) && this.isHidden(index))
        this.job.claim(index, this.hooks.validate?.(index, cases));
    }
    this.standing = [...suspects].filter(this.job.isOpen);
  }
}
