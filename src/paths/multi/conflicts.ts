/** Small sets of conditions that are known to contradict each other. Most paths fail for a reason that was seen before. */
import { withRoom } from '../../core/arrays.js';
import type { Edge } from '../../netlist/aig.js';

/** A set is not kept if each of its conditions already stands for this many. */
const MAX_SETS_PER_EDGE = 64;

export class KnownConflicts {
  /** Each set is filed under one of its edges. */
  private readonly sets: (readonly Edge[])[][] = [[]];
  /** By edge: its place in `sets`. */
  private places = new Int32Array(0);
  /** By edge: the last question that had it. */
  private marks = new Int32Array(0);
  private question = 0;

  add(set: readonly Edge[]): void {
    if (set.length === 0) return;
    const size = Math.max(...set) + 1;
    const places = (this.places = withRoom(this.places, size));
    this.marks = withRoom(this.marks, size);
    const load = (edge: Edge): number => this.sets[places[edge]].length;
    const least = set.reduce((best, edge) => (load(edge) < load(best) ? edge : best));
    if (places[least] === 0) places[least] = this.sets.push([]) - 1;
    if (load(least) < MAX_SETS_PER_EDGE) this.sets[places[least]].push(set);
  }

  isAmong(conditions: readonly Edge[]): boolean {
    const { marks, places, sets } = this;
    const question = ++this.question;
    for (const edge of conditions) if (edge < marks.length) marks[edge] = question;
    for (const edge of conditions) {
      if (edge >= places.length || places[edge] === 0) continue;
      for (const set of sets[places[edge]]) {
        let met = 0;
        while (met < set.length && marks[set[met]] === question) met++;
        if (met === set.length) return true;
      }
    }
    return false;
  }
}
