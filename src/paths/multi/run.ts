/** Decides a list of multi-cycle faults from learning to the counts. They add up after any stop. */
import type { Budget, StopReason } from '../../core/budget.js';
import { untilStopped } from '../../core/budget.js';
import type { Job } from '../../core/job.js';
import type { Facts } from '../../facts/facts.js';
import { allowedAt } from '../levels.js';
import { Ledger } from '../parts/ledger.js';
import type { PrepareOptions } from '../prepare.js';
import { prepareFacts } from '../prepare.js';
import { MULTI_WALK } from './division.js';
import type { FaultList } from './faults.js';
import type { MultiGraph } from './graph.js';
import type { Recorder } from './replay.js';
import { MultiReplay } from './replay.js';

export const MULTI_LEVELS = ['none', 'static', 'inductive'] as const;
export type MultiLevel = (typeof MULTI_LEVELS)[number];

export interface MultiResult {
  readonly level: MultiLevel;
  readonly facts: Facts | undefined;
  readonly total: number;
  readonly testable: number;
  readonly untestable: number;
  readonly undecided: number;
  /** The faults that no stop kept from being tried. */
  readonly tried: number;
  /** What each of the three steps found untestable, and its time. */
  readonly steps: readonly { readonly untestable: number; readonly seconds: number }[];
  readonly factSeconds: number;
  readonly stopped: StopReason | undefined;
}

interface MultiOptions extends PrepareOptions, Job {
  readonly level: MultiLevel;
  /** Is called in the order of the list. */
  readonly record?: Recorder;
  /** Only so many faults, the first of the list, are recorded; and only so many with their `values`. */
  readonly recorded?: number;
  readonly withValues?: number;
}

/** The facts hold in the frame before the launch, and in that of the launch. */
const CONSTRAINED_FRAMES = 2;

export function testMultiPaths(
  graph: MultiGraph,
  faults: FaultList,
  options: MultiOptions,
  budget: Budget,
): MultiResult {
  const { level, record } = options;
  const detailed = record === undefined ? 0 : (options.recorded ?? faults.length);
  const keeps = { rows: detailed, values: Math.min(detailed, options.withValues ?? detailed) };
  const replay = new MultiReplay(graph, faults, keeps, record);
  const ranking = { total: BigInt(faults.length), endOfPart: (from: bigint, size: bigint) => from + size };
  const ledger = new Ledger(ranking, replay, options, `multi-paths-${level}`);
  let facts: Facts | undefined;
  const began = performance.now();
  let preparedAt: number | undefined;
  const stopped = untilStopped(() => {
    const { model, phased, maxSegments } = graph;
    const prepared = prepareFacts(model, level, options, budget);
    facts = prepared.facts;
    budget.check();
    const allowed = allowedAt(level, prepared.netlist, facts, CONSTRAINED_FRAMES, budget);
    preparedAt = performance.now();
    ledger.settle(MULTI_WALK, { model, phased, maxSegments, choice: faults.choice, allowed, keeps }, budget);
  });
  const { total, testable, untestable, undecided } = ledger.close();
  return {
    level,
    facts,
    total: Number(total),
    testable: Number(testable),
    untestable: Number(untestable),
    undecided: Number(undecided),
    tried: Number(ledger.tried),
    steps: replay.steps,
    factSeconds: ((preparedAt ?? performance.now()) - began) / 1000,
    stopped,
  };
}
