/** The analysis that the methods share: a fault that is hidden in each of some exhaustive cases is untestable. */
import { ensure } from '../../core/errors.js';
import { Effect } from './effect.js';
import type { Job } from './job.js';
import { Suspects } from './suspects.js';
import type { Window } from './window.js';

/** Sets of literals, of which at least one holds in every run. */
export type Cases = readonly (readonly number[])[];

interface Hooks {
  /** Adds what follows from the trail from position `from` on. False on a conflict. */
  readonly learn?: (from: number) => boolean;
  /**
   * The c for which a fault that the cases hide is c-cycle redundant. With this hook no value is copied to another
   * frame, since a claim that rests on a copy could not be repeated from its cases.
   */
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
    this.spread(0);
    this.settle([[]]);
  }

  /** Claims the faults that every case hides, and keeps the values that hold whichever case it is. */
  split(cases: Cases): void {
    const { values } = this.window;
    const mark = values.trail.length;
    const closures: number[][] = [];
    const forced: number[] = [];
    let common: number[] | undefined;
    let shared: number[] | undefined;
    for (const lits of cases) {
      if (values.assume(lits) && (this.hooks.learn?.(mark) ?? true)) {
        const suspects = this.suspects.current();
        common = common?.filter((index) => suspects.has(index)) ?? [...suspects].filter(this.job.isOpen);
        closures.push(values.trail.slice(mark));
        shared = shared?.filter((lit) => values.isTrue(lit)) ?? closures[0];
      } else if (lits.length === 1) forced.push(lits[0] ^ 1);
      values.undo(mark);
    }
    ensure(common !== undefined && shared !== undefined, 'the facts agree with the circuit');
    let hidden = [...new Set([...common, ...this.standing])].filter(this.job.isOpen);
    for (const closure of closures) {
      if (hidden.length === 0) break;
      values.assume(closure);
      hidden = hidden.filter((index) => this.isHidden(index));
      values.undo(mark);
    }
    for (const index of hidden) this.job.claim(index, this.hooks.validate?.(index, cases));
    ensure(values.assume(forced.concat(shared)), 'the facts agree with the circuit');
    this.spread(mark);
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
    for (const frame of window.framesByDistance()) {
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

  /**
   * Copies the permanent values from position `from` on to the other frames. The window may lie anywhere in a
   * run, so they hold in the later ones; and in the earlier ones too, if the run may begin as late as we like.
   */
  private spread(from: number): void {
    if (this.hooks.validate !== undefined) return;
    const { window } = this;
    const { values } = window;
    const isLate = this.job.options.model === 'unknown';
    for (let i = from; i < values.trail.length; i++) {
      const lit = values.trail[i];
      if (window.frameOf(lit) >= window.frames) continue;
      for (let frame = isLate ? 0 : window.frameOf(lit); frame < window.frames; frame++) {
        const copy = window.lit(window.variableOf(lit), frame, lit & 1);
        if (!values.isTrue(copy)) ensure(values.assume([copy]), 'the facts agree with the circuit');
      }
    }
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
