/** The verdicts on a list of defects. It is consistent whenever an engine is stopped. */
import { range } from '../core/arrays.js';
import { ensure } from '../core/errors.js';
import type { Bit, Ternary } from '../core/types.js';
import type { Defect, FaultModel } from './defect.js';

/** Under `scan` it has one cycle. Under `unknown` its start is all X. */
export interface FaultTest {
  /** By flip-flop. */
  readonly start: readonly Ternary[];
  /** By cycle, then by input. */
  readonly inputs: readonly (readonly Bit[])[];
}

export type Entry =
  | { readonly verdict: 'testable'; readonly method: string; readonly test: FaultTest }
  | { readonly verdict: 'untestable'; readonly method: string };

export class FaultBook {
  /** By defect. One without an entry is undecided. */
  readonly entries: (Entry | undefined)[];

  constructor(
    readonly defects: readonly Defect[],
    readonly model: FaultModel,
  ) {
    this.entries = defects.map(() => undefined);
  }

  isOpen(index: number): boolean {
    return this.entries[index] === undefined;
  }

  /** The undecided defects. */
  open(): number[] {
    return range(this.defects.length).filter((index) => this.isOpen(index));
  }

  /** The first verdict stands, and a later one has to agree with it. */
  record(index: number, entry: Entry): void {
    const earlier = (this.entries[index] ??= entry);
    ensure(earlier.verdict === entry.verdict, 'no fault is both testable and untestable');
  }

  /** The tests that some entry names, each once. */
  tests(): FaultTest[] {
    return [...new Set(this.entries.flatMap((entry) => (entry?.verdict === 'testable' ? [entry.test] : [])))];
  }
}
