/** One tool's answer to a question. */
import type { Verdict } from '../../src/core/types.js';
import type { Run } from './process.js';

export interface Decision {
  /** `error` stands for a crash, a refusal or an answer that cannot be read. */
  readonly verdict: Verdict | 'error';
  readonly run: Run;
}

export function isDecided({ verdict }: Decision): boolean {
  return verdict === 'proved' || verdict === 'refuted';
}

export function contradict(a: Decision, b: Decision): boolean {
  return isDecided(a) && isDecided(b) && a.verdict !== b.verdict;
}
