/** Decides a list of stuck-at faults: by simulation, the search-free methods and SAT, or by one of them. */
import { range } from '../core/arrays.js';
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { Facts } from '../facts/facts.js';
import { staticFactsFor } from '../mine/mine.js';
import type { Netlist } from '../netlist/netlist.js';
import { FaultBook } from './book.js';
import type { FaultModel, StuckAt } from './defect.js';
import { decideDefects } from './exact.js';
import type { MethodName } from './methods/index.js';
import { METHODS } from './methods/index.js';
import { placeFaults } from './phased.js';
import { METHOD_DIVISION } from './sequential-parts.js';
import type { StageOptions } from './stages.js';
import { Stages } from './stages.js';
import { neverShown } from './three-valued.js';

export type FaultMethod = MethodName | 'sat';

export const FAULT_METHODS: readonly FaultMethod[] = [...METHODS, 'sat'];

export interface FaultOptions extends StageOptions {
  readonly model: FaultModel;
  /** Under `unknown`: a fault that three-valued simulation cannot show counts as untestable. */
  readonly threeValued?: boolean;
  /** Without one, all work together. */
  readonly method?: FaultMethod;
  /** Without them, static facts are learned when they are first needed. */
  readonly facts?: Facts;
  readonly depth: number;
  readonly frames: number;
  /** Scales the work of the stages that give up. */
  readonly effort: number;
}

export const FAULT_DEFAULTS = { depth: 2, frames: 5, effort: 1, seed: 1 } as const;

interface FaultAnalysis {
  /** Its defects are in the order of the faults. */
  readonly book: FaultBook;
  readonly stopped?: StopReason;
}

interface ShardAnalysis extends FaultAnalysis {
  /** The faults of the shard, in their order. The book may have verdicts on others too. */
  readonly own: readonly number[];
}

interface MethodTrial extends FaultAnalysis {
  readonly method: FaultMethod;
  readonly seconds: number;
}

export interface FaultStudy {
  /** What all methods found together. */
  readonly together: FaultAnalysis;
  readonly learningSeconds: number;
  readonly trials: readonly MethodTrial[];
}

/** What each search-free method may spend before SAT takes over. Under scan, SAT is cheaper than they are. */
const METHOD_WORK = { scan: 0, reset: 10_000_000, unknown: 100_000_000 } as const;

/** `faults` are faults of `drawnOf(netlist)`. */
export function analyzeFaults(
  netlist: Netlist,
  faults: readonly StuckAt[],
  options: FaultOptions,
  budget: Budget,
): ShardAnalysis {
  const { model, method, depth, frames, effort, seed } = options;
  const { defects, singles } = placeFaults(netlist, faults);
  const book = new FaultBook(defects, model);
  const stages = new Stages(netlist, book, options, budget);
  // What works on single lines leaves the others to SAT.
  const openSingles = (): number[] => book.open().filter((index) => singles[index] !== undefined);
  let known = options.facts;
  const facts = (): Facts => (known ??= staticFactsFor(netlist, budget));
  const apply = (names: readonly MethodName[], maxWork?: number): void => {
    const open = openSingles();
    stages.run({
      name: 'methods',
      activity: 'search-free methods',
      division: METHOD_DIVISION,
      parts: names.map(() => open),
      setup: (lots) => ({ netlist, names, model, facts: facts(), depth, frames, maxWork, lots }),
    });
  };
  let hidden: readonly number[] = [];
  const stopped = untilStopped(() => {
    budget.check();
    if (options.threeValued === true) {
      const open = openSingles();
      const left = open.map((index) => singles[index] as StuckAt);
      hidden = neverShown(netlist, left, seed, budget).map((position) => open[position]);
    }
    if (method !== undefined && method !== 'sat') {
      apply([method]);
      return;
    }
    const searchFree = (): void => {
      if (method === undefined) apply(METHODS, effort * METHOD_WORK[model]);
    };
    decideDefects(stages, { effort, facts, searchFree });
  });
  stages.finish();
  // The weaker claim is recorded last, so that it labels only the faults that have no stronger one.
  for (const index of hidden) book.record(index, { verdict: 'untestable', method: 'three-valued' });
  return { book, stopped, own: range(faults.length).filter((index) => stages.isOwn(index)) };
}

/** Each method alone, on all the faults and the same facts. After a stop, the later ones are left out. */
export function studyFaults(
  netlist: Netlist,
  faults: readonly StuckAt[],
  options: FaultOptions,
  budget: Budget,
): FaultStudy {
  const book = new FaultBook(placeFaults(netlist, faults).defects, options.model);
  const secondsSince = (begin: number): number => (performance.now() - begin) / 1000;
  const learning = performance.now();
  let { facts } = options;
  let stopped = untilStopped(() => (facts ??= staticFactsFor(netlist, budget)));
  const learningSeconds = secondsSince(learning);
  const trials: MethodTrial[] = [];
  for (const method of FAULT_METHODS) {
    if (stopped !== undefined) break;
    const begin = performance.now();
    const trial = analyzeFaults(netlist, faults, { ...options, method, facts }, budget);
    trials.push({ ...trial, method, seconds: secondsSince(begin) });
    trial.book.entries.forEach((entry, index) => {
      if (entry !== undefined) book.record(index, entry);
    });
    stopped = trial.stopped;
  }
  return { together: { book, stopped }, learningSeconds, trials };
}
