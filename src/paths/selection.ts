/** Which paths to test, how they are counted, and the order in which they are decided and reported. */
import { Budget } from '../core/budget.js';
import type { Delays } from '../formats/delays.js';
import type { Net } from '../netlist/netlist.js';
import type { ChosenFault } from './chosen.js';
import { faultsIn, sortedIndices } from './chosen.js';
import type { PathGraph } from './graph.js';
import { TRANSITIONS } from './graph.js';
import { RankedPaths } from './longest.js';
import type { LazyRoots, Root } from './space.js';
import { FaultSpace } from './space.js';
import type { Finding } from './walk.js';

interface Longest<Kind> {
  readonly kind: Kind;
  readonly through?: Net;
  readonly paths: number;
  readonly delays: Delays;
}

/** Its faults are known before any is decided. Those of a list are distinct. */
export type FixedSelection =
  | { readonly kind: 'all'; readonly through?: Net }
  | Longest<'longest'>
  | { readonly kind: 'list'; readonly faults: readonly ChosenFault[] };

export type TestableSelection = Longest<'longest-testable'>;
export type Selection = FixedSelection | TestableSelection;

/** The longest paths are sorted this many faults at a time. */
const BATCH = 8192;

/** The number of faults, without any search. For `longest-testable`, if as many paths are found as are wanted. */
export function totalFaults(graph: PathGraph, selection: Selection): bigint {
  if (selection.kind === 'list') return selection.faults.reduce((sum, set) => sum + faultsIn(graph, set), 0n);
  const from = selection.through === undefined ? graph.pathsFrom : graph.pathsThrough(selection.through);
  const paths = graph.sources.reduce((sum, net) => sum + from[net], 0n);
  return 2n * (selection.kind === 'all' || paths < selection.paths ? paths : BigInt(selection.paths));
}

/** Stored files depend on its ranks. With a `budget`, looking for more of the longest paths can be stopped. */
export function spaceOf(graph: PathGraph, selection: FixedSelection, budget?: Budget): FaultSpace {
  if (selection.kind === 'list')
    return new FaultSpace(graph, sorted(selection.faults, 0), { isListed: true });
  if (selection.kind === 'longest') return new FaultSpace(graph, longestRoots(graph, selection, budget));
  const { through } = selection;
  const from = through === undefined ? graph.pathsFrom : graph.pathsThrough(through);
  // Sources with few paths come first, so that one with too many keeps no other waiting.
  const roots = graph.sources
    .filter((net) => from[net] > 0n)
    .sort((a, b) => Number(from[a] - from[b]))
    .flatMap((source) => TRANSITIONS.map((transition) => ({ source, pins: [], transition, end: undefined })));
  return new FaultSpace(graph, roots, { through });
}

/** So that neighbours share their prefixes. */
function sorted(faults: readonly ChosenFault[], firstPlace: number): Root[] {
  return sortedIndices(faults).map((index) => {
    const { source, pins, transition, end } = faults[index];
    return { source, pins, transition, end, place: end === undefined ? undefined : firstPlace + index };
  });
}

/** By selection: its batches so far, which all users in a thread share. */
const LONGEST = new WeakMap<object, { batches: Root[][]; more: () => void }>();

function longestRoots(
  graph: PathGraph,
  selection: Longest<'longest'>,
  budget: Budget | undefined,
): LazyRoots {
  const length = totalFaults(graph, selection);
  let found = LONGEST.get(selection);
  if (found === undefined) {
    // A stop would end the search for good, while what was decided has still to be reported.
    const paths = new RankedPaths(graph, selection.delays, selection.through).search([0], new Budget());
    const batches: Root[][] = [];
    const more = (): void => {
      const first = BATCH * batches.length;
      const batch: ChosenFault[] = [];
      while (batch.length < BATCH && first + batch.length < length) {
        const next = paths.next();
        if (next.done === true) break;
        for (const transition of TRANSITIONS) batch.push({ ...next.value[0], transition });
      }
      batches.push(sorted(batch, first));
    };
    LONGEST.set(selection, (found = { batches, more }));
  }
  const { batches, more } = found;
  const rootAt = (index: number): Root => {
    while (BATCH * batches.length <= index) {
      budget?.check();
      more();
    }
    return batches[Math.floor(index / BATCH)][index % BATCH];
  };
  return { length, rootAt };
}

/** Puts faults that were chosen singly back into their given order. Those below a prefix pass at once. */
export class GivenOrder {
  private held: (readonly [number, Finding])[] = [];
  private batch = 0;

  constructor(
    private readonly space: FaultSpace,
    private readonly onFinding: (finding: Finding, order: bigint) => void,
  ) {}

  readonly add = (finding: Finding, rank = 0n): void => {
    const { place } = finding;
    if (place === undefined) {
      this.onFinding(finding, rank);
      return;
    }
    const batch = this.space.isListed ? 0 : Math.floor(place / BATCH);
    if (batch !== this.batch) this.flush();
    this.batch = batch;
    this.held.push([place, finding]);
  };

  flush(): void {
    for (const [place, finding] of this.held.sort(([a], [b]) => a - b))
      this.onFinding(finding, this.space.total + BigInt(place));
    this.held = [];
  }
}
