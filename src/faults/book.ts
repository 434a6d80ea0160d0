/** The verdicts on a list of defects. It is consistent whenever an engine is stopped. */
import { ensure } from '../core/errors.js';
import type { Bit, Ternary } from '../core/types.js';
import type { Defect, FaultModel } from './defect.js';

/** Under `scan` it has one cycle. Under `unknown` its start is all X. */
export interface FaultTest {
  /** Of two tests with one name, the shorter is the beginning of the longer. */
  readonly name: string;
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
    /** Hears the first verdict on each defect. */
    private readonly onRecord?: (index: number, entry: Entry) => void,
  ) {
    this.entries = defects.map(() => undefined);
  }

  isOpen(index: number): boolean {
    return this.entries[index] === undefined;
  }

  /** The undecided defects. */
  open(): number[] {
    const open: number[] = [];
    for (let index = 0; index < this.entries.length; index++) if (this.isOpen(index)) open.push(index);
    return open;
  }

  /** The first verdict stands, and a later one has to agree with it. */
  record(index: number, entry: Entry): void {
    const earlier = this.entries[index];
    ensure((earlier ?? entry).verdict === entry.verdict, 'no fault is both testable and untestable');
    if (earlier !== undefined) return;
    this.entries[index] = entry;
    this.onRecord?.(index, entry);
  }

  /** The tests that some entry names, each once. */
  tests(): FaultTest[] {
    const tests = new Set<FaultTest>();
    for (const entry of this.entries) if (entry?.verdict === 'testable') tests.add(entry.test);
    return [...tests];
  }

  /** A book of just these defects, in this order. */
  excerpt(indexes: readonly number[]): FaultBook {
    const book = new FaultBook(
      indexes.map((index) => this.defects[index]),
      this.model,
    );
    indexes.forEach((index, position) => (book.entries[position] = this.entries[index]));
    return book;
  }
}
