/** Unit propagation with undo. Literal `2 * v + b` says that variable v has the value b. */
import { X } from '../../core/types.js';

export type Clause = readonly number[];
/** Books work. It may throw, after which the values are of no more use. */
export type Spend = (work: number) => void;

export const NO_TAG = -1;
/** As `muted`: every clause that has a tag. */
export const ALL_TAGS = -2;

export class Values {
  /** By variable: 0, 1 or X. */
  readonly of: Uint8Array;
  /** The true literals, oldest first. */
  readonly trail: number[] = [];
  private muted = NO_TAG;
  private readonly units: number[] = [];
  /** The clauses with literal l are `uses[useStart[l]]` up to `uses[useStart[l + 1]]`. */
  private readonly useStart: Int32Array;
  private readonly uses: Int32Array;
  /** Beside `uses`: the other literal of a clause of two, which then need not be read, or -1. */
  private readonly partners: Int32Array;

  constructor(
    variables: number,
    private readonly clauses: readonly Clause[],
    /** By clause. */
    private readonly tags: readonly number[],
    private readonly spend: Spend,
  ) {
    this.of = new Uint8Array(variables).fill(X);
    const start = (this.useStart = new Int32Array(2 * variables + 1));
    for (const clause of clauses) for (const lit of clause) start[lit]++;
    for (let lit = 1; lit < start.length; lit++) start[lit] += start[lit - 1];
    this.uses = new Int32Array(start[2 * variables]);
    this.partners = new Int32Array(this.uses.length).fill(-1);
    clauses.forEach((clause, index) => {
      if (clause.length === 1) this.units.push(index);
      for (const lit of clause) {
        this.uses[--start[lit]] = index;
        if (clause.length === 2) this.partners[start[lit]] = clause[0] ^ clause[1] ^ lit;
      }
    });
    spend(this.uses.length);
  }

  isTrue(lit: number): boolean {
    return this.of[lit >> 1] === (lit & 1);
  }

  isOpen(lit: number): boolean {
    return this.of[lit >> 1] === X;
  }

  /** Starts again from the unit clauses, and from now on ignores the clauses tagged `muted`. False on a conflict. */
  restart(muted = NO_TAG): boolean {
    this.undo(0);
    this.muted = muted;
    return this.assume(
      this.units.filter((index) => !this.isMuted(index)).map((index) => this.clauses[index][0]),
    );
  }

  /** Adds the literals and what they imply. After a conflict, which gives false, the caller has to undo. */
  assume(lits: readonly number[]): boolean {
    const { of, trail, uses, useStart, partners } = this;
    let head = trail.length;
    for (const lit of lits) {
      if (this.isOpen(lit)) this.set(lit);
      else if (!this.isTrue(lit)) return false;
    }
    let work = lits.length + 1;
    let consistent = true;
    while (consistent && head < trail.length) {
      const falsified = trail[head++] ^ 1;
      for (
        let use = useStart[falsified], end = useStart[falsified + 1];
        consistent && use < end;
        use++, work++
      ) {
        const partner = partners[use];
        if (partner < 0 || this.muted !== NO_TAG) consistent = this.visit(uses[use]);
        else if (of[partner >> 1] === X) this.set(partner);
        else consistent = of[partner >> 1] === (partner & 1);
      }
    }
    this.spend(work);
    return consistent;
  }

  undo(length: number): void {
    const { trail } = this;
    for (let i = length; i < trail.length; i++) this.of[trail[i] >> 1] = X;
    trail.length = length;
  }

  /** Whether the literals can be assumed. Nothing is kept. */
  allows(lits: readonly number[]): boolean {
    const mark = this.trail.length;
    const consistent = this.assume(lits);
    this.undo(mark);
    return consistent;
  }

  private set(lit: number): void {
    this.of[lit >> 1] = lit & 1;
    this.trail.push(lit);
  }

  private isMuted(index: number): boolean {
    if (this.muted === NO_TAG) return false;
    return this.muted === ALL_TAGS ? this.tags[index] !== NO_TAG : this.tags[index] === this.muted;
  }

  private visit(index: number): boolean {
    if (this.isMuted(index)) return true;
    let open = -1;
    for (const lit of this.clauses[index]) {
      const value = this.of[lit >> 1];
      if (value === (lit & 1)) return true;
      if (value !== X || lit === open) continue;
      if (open >= 0) return true;
      open = lit;
    }
    if (open >= 0) this.set(open);
    return open >= 0;
  }
}
