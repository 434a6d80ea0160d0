/** Step 2: in which phases the clocks let a transition go from segment to segment. */
import type { Transition } from '../graph.js';
import type { MultiGraph } from './graph.js';
import type { KnownSegment, SegmentTable } from './segments.js';

export class Flow {
  /** By segment, then by the phase of arrival. */
  private readonly known: (readonly number[] | undefined)[] = [];

  constructor(
    private readonly graph: MultiGraph,
    private readonly table: SegmentTable,
    readonly segments: readonly KnownSegment[],
    readonly transition: Transition,
  ) {}

  /** Step 1 for the whole path. The phases that step 2 will ask about are tried first. */
  hasEachSegment(): boolean {
    return this.segments.every((_, index) => this.hasSegment(index, true) || this.hasSegment(index, false));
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
      if (!this.mayTake(index, phase) || !this.passesAlone(index, phase, wait)) continue;
      if (index + 1 === this.segments.length || this.waits(index + 1, phase).length > 0) waits.push(wait);
    }
    return waits;
  }

  private hasSegment(index: number, isTaken: boolean): boolean {
    const { phases } = this.graph;
    for (let phase = 0; phase < phases; phase++) {
      if (this.mayTake(index, phase) !== isTaken) continue;
      for (let wait = 0; wait < (index === 0 ? phases : 1); wait++)
        if (this.passesAlone(index, phase, wait)) return true;
    }
    return false;
  }

  /** `phase` is the one in which the segment is crossed. */
  private passesAlone(index: number, phase: number, wait: number): boolean {
    const { phases } = this.graph;
    return index === 0
      ? this.table.mayLaunch(this.segments[0], this.transition, (phase + phases - wait) % phases, wait)
      : this.table.maySensitize(this.segments[index], phase);
  }

  private mayTake(index: number, phase: number): boolean {
    const { phases, phased, latchAt } = this.graph;
    const { end } = this.segments[index];
    if (end.kind === 'output') return true;
    return phased.takes[end.index][latchAt(end) === undefined ? (phase + 1) % phases : phase] !== 0;
  }
}
