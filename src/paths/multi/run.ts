/** Decides a list of multi-cycle faults one by one, from learning to the counts. They add up after any stop. */
import type { Budget, StopReason } from '../../core/budget.js';
import { untilStopped } from '../../core/budget.js';
import type { Facts } from '../../facts/facts.js';
import type { Allowed } from '../levels.js';
import { allowedAt } from '../levels.js';
import type { PrepareOptions } from '../prepare.js';
import { prepareFacts } from '../prepare.js';
import type { FaultList } from './faults.js';
import type { MultiFault, MultiGraph } from './graph.js';
import type { MultiDecision } from './tester.js';
import { MultiTester } from './tester.js';

export const MULTI_LEVELS = ['none', 'static', 'inductive'] as const;
export type MultiLevel = (typeof MULTI_LEVELS)[number];

export type Recorder = (fault: MultiFault, decision: MultiDecision, index: number) => void;

export interface MultiResult {
  readonly level: MultiLevel;
  readonly facts: Facts | undefined;
  readonly total: number;
  readonly testable: number;
  readonly untestable: number;
  readonly undecided: number;
  /** What each of the three steps found untestable, and its time. */
  readonly steps: readonly { readonly untestable: number; readonly seconds: number }[];
  readonly factSeconds: number;
  readonly stopped: StopReason | undefined;
}

export interface MultiOptions extends PrepareOptions {
  readonly level: MultiLevel;
  readonly record?: Recorder;
}

/** The facts hold in the frame before the launch, and in that of the launch. */
const CONSTRAINED_FRAMES = 2;

export function testMultiPaths(
  graph: MultiGraph,
  faults: FaultList,
  options: MultiOptions,
  budget: Budget,
): MultiResult {
  const { level } = options;
  const rejected = [0, 0, 0];
  let testable = 0;
  let facts: Facts | undefined;
  let tester: MultiTester | undefined;
  const began = performance.now();
  let preparedAt: number | undefined;
  const prepare = (): Allowed => {
    const prepared = prepareFacts(graph.model, level, options, budget);
    facts = prepared.facts;
    budget.check();
    return allowedAt(level, prepared.netlist, facts, CONSTRAINED_FRAMES, budget);
  };
  const stopped = untilStopped(() => {
    tester = new MultiTester(graph, prepare(), budget);
    preparedAt = performance.now();
    for (let index = 0; index < faults.length; index++) {
      budget.report('testing paths', index, faults.length);
      const fault = faults.at(index);
      const decision = tester.decide(fault);
      if (decision.verdict === 'testable') testable++;
      if (decision.verdict === 'untestable') rejected[decision.step - 1]++;
      options.record?.(fault, decision, index);
    }
  });
  tester?.dispose();
  const untestable = rejected[0] + rejected[1] + rejected[2];
  return {
    level,
    facts,
    total: faults.length,
    testable,
    untestable,
    undecided: faults.length - testable - untestable,
    steps: rejected.map((amount, step) => ({ untestable: amount, seconds: tester?.seconds[step] ?? 0 })),
    factSeconds: ((preparedAt ?? performance.now()) - began) / 1000,
    stopped,
  };
}
