/** The longest untestable fault of a finished run, with its conflict. */
import { Budget, untilStopped } from '../core/budget.js';
import type { Census } from './census.js';
import type { ChosenFault } from './chosen.js';
import type { Explanation } from './explain.js';
import { explainFault } from './explain.js';
import type { RankedPaths } from './longest.js';
import type { LevelResult, RunOptions } from './run.js';
import { testPaths } from './run.js';
import type { Finding } from './walk.js';

export interface Example {
  readonly fault: ChosenFault;
  /** In ticks. */
  readonly length: number;
  /** Absent if time ran out. */
  readonly explanation: Explanation | undefined;
}

/** What a run that was stopped may still spend on it. */
const LAST_SECONDS = 1;

/** The fault is decided once more, on the run's facts, by a tester that can then be asked why. */
export function longestUntestable(
  paths: RankedPaths,
  census: Census<Finding>,
  { level, facts }: LevelResult,
  { synchronize, seed, frames }: RunOptions,
  budget: Budget,
): Example | undefined {
  const longest = census.longest().find(({ verdict }) => verdict === 'untestable');
  if (longest === undefined) return undefined;
  const { item, length } = longest;
  const fault = item.end === undefined ? { ...paths.longestFrom(item), transition: item.transition } : item;
  let explanation: Explanation | undefined;
  let isUntestable = false;
  const options: RunOptions = {
    ...{ given: facts, synchronize, seed, frames },
    onFinding: ({ verdict }) => (isUntestable = verdict === 'untestable'),
    afterwards: (tester, allowed) => {
      if (isUntestable) explanation = explainFault(tester, allowed, fault, fault.transition);
    },
  };
  const isStopped = untilStopped(budget.check.bind(budget)) !== undefined;
  const allowance = isStopped ? new Budget({ timeoutSeconds: LAST_SECONDS }) : budget;
  testPaths(paths.graph, { kind: 'list', faults: [fault] }, level, options, allowance);
  return { fault, length, explanation };
}
