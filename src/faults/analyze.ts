/** Decides a list of stuck-at faults: by simulation, the search-free methods and SAT, or by one of them. */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { Facts } from '../facts/facts.js';
import { NO_FACTS } from '../facts/facts.js';
import { staticFactsFor } from '../mine/mine.js';
import type { Netlist } from '../netlist/netlist.js';
import { FaultBook } from './book.js';
import type { FaultModel, StuckAt } from './defect.js';
import { stuckAtDefect } from './defect.js';
import { simulateDefects, solveDefects } from './exact.js';
import type { MethodName } from './methods/index.js';
import { METHODS, runMethod } from './methods/index.js';

export type FaultMethod = MethodName | 'sat';

export const FAULT_METHODS: readonly FaultMethod[] = [...METHODS, 'sat'];

export interface FaultOptions {
  readonly model: FaultModel;
  /** Without one, all work together. */
  readonly method?: FaultMethod;
  /** Without them, static facts are learned when they are first needed. */
  readonly facts?: Facts;
  readonly depth: number;
  readonly frames: number;
  /** Scales the work of the stages that give up. */
  readonly effort: number;
  readonly seed: number;
}

export const FAULT_DEFAULTS = { depth: 2, frames: 5, effort: 1, seed: 1 } as const;

export interface FaultAnalysis {
  /** Its defects are in the order of the faults. */
  readonly book: FaultBook;
  readonly stopped?: StopReason;
}

export interface MethodTrial extends FaultAnalysis {
  readonly method: FaultMethod;
  readonly seconds: number;
}

export interface FaultStudy {
  /** What all methods found together. */
  readonly together: FaultAnalysis;
  readonly learningSeconds: number;
  readonly trials: readonly MethodTrial[];
}

/** What each search-free method may spend before SAT takes over. Under scan, SAT is cheap and complete. */
const METHOD_WORK = { scan: 5_000_000, reset: 30_000_000, unknown: 200_000_000 } as const;

export function analyzeFaults(
  netlist: Netlist,
  faults: readonly StuckAt[],
  options: FaultOptions,
  budget: Budget,
): FaultAnalysis {
  const { model, method, depth, frames, effort, seed } = options;
  const book = new FaultBook(faults.map(stuckAtDefect), model);
  const isOneCycle = model === 'scan' || netlist.flipFlops.length === 0;
  let known = options.facts;
  const facts = (): Facts => (known ??= staticFactsFor(netlist, budget));
  const apply = (name: MethodName, maxWork?: number): void => {
    const open = book.open();
    if (open.length === 0) return;
    const record = (position: number): void => {
      book.record(open[position], { verdict: 'untestable', method: name });
    };
    const left = open.map((index) => faults[index]);
    runMethod(name, netlist, left, { model, facts: facts(), depth, frames, maxWork }, record, budget);
  };
  const stopped = untilStopped(() => {
    budget.check();
    if (method !== undefined && method !== 'sat') {
      apply(method);
      return;
    }
    simulateDefects(netlist, book, seed, budget);
    if (method === undefined) {
      for (const name of METHODS) apply(name, effort * METHOD_WORK[isOneCycle ? 'scan' : model]);
    }
    if (book.open().length > 0)
      solveDefects(netlist, book, { seed, effort, facts: isOneCycle ? NO_FACTS : facts() }, budget);
  });
  return { book, stopped };
}

/** Each method alone, on all the faults and the same facts. After a stop, the later ones are left out. */
export function studyFaults(
  netlist: Netlist,
  faults: readonly StuckAt[],
  options: FaultOptions,
  budget: Budget,
): FaultStudy {
  const book = new FaultBook(faults.map(stuckAtDefect), options.model);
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
