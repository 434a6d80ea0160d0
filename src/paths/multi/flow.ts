/** Step 2: in which phases the clocks let a transition go from segment to segment. */
import type { Path, Transition } from '../graph.js';
import type { MultiGraph } from './graph.js';
import type { Effort, SegmentTable } from './segments.js';

const EFFORTS: readonly Effort[] = ['recall', 'probe'];

export class Flow {
  /** By segment, then by the phase of arrival. */
  private readonly known: (readonly number[] | undefined)[] = [];

  constructor(
    private readonly graph: MultiGraph,
    private readonly table: SegmentTable,
    readonly segments: readonly Path[],
    readonly transition: Transition,
  ) {}

  /** Step 1 for the whole path. The phases that step 2 will ask about are tried first. */
  hasEachSegment(): boolean {
    return EFFORTS.every((effort) =>
      this.segments.every(
        (_, index) => this.hasSegment(index, true, effort) || this.hasSegment(index, false, effort),
      ),
    );
  }

  /** For a transition that reaches a segment in `phase`: the waits after which it may cross, and go on to the end. */
  waits(index: number, phase: number): readonly number[] {
    return (this.known[index * this.graph.phases + phase] ??= this.findWaits(index, phase));
  }

  private findWaits(index: number, arrival: number): number[] {
    const { phases, phased } = this.graph;
    const upstream = index > 0 ? phased.takes[this.segments[index - 1].end.index] : undefined;
    const waits: number[] = [];
    for (let wait = 0; wait < phases; wait++) {
      const phase = (arrival + wait) % phases;
      if (wait > 0 && upstream?.[phase] === 1) break;
      if (!this.mayTake(index, phase) || !this.passesAlone(index, phase, wait, 'probe')) continue;
      if (index + 1 === this.segments.length || this.waits(index + 1, phase).length > 0) waits.push(wait);
    }
    return waits;
  }

  private hasSegment(index: number, isTaken: boolean, effort: Effort): boolean {
    const { phases } = this.graph;
    for (let phase = 0; phase < phases; phase++) {
      if (this.mayTake(index, phase) !== isTaken) continue;
      for (let wait = 0; wait < (index === 0 ? phases : 1); wait++)
        if (this.passesAlone(index, phase, wait, effort)) return true;
    }
    return false;
  }

  /** `phase` is the one in which the segment is crossed. */
  private passesAlone(index: number, phase: number, wait: number, effort: Effort): boolean {
    const { phases } = this.graph;
    return index === 0
      ? this.table.mayLaunch(
          this.segments[0],
          this.transition,
          (phase + phases - wait) % phases,
          wait,
          effort,
        )
      : this.table.maySensitize(this.segments[index], phase, effort);
  }

  private mayTake(index: number, phase: number): boolean {
    const { phases, phased, latchAt } = this.graph;
    const { end } = this.segments[index];
    if (end.kind === 'output') return true;
    return phased.takes[end.index][latchAt(end) === undefined ? (phase + 1) % phases : phase] !== 0;
  }
}
