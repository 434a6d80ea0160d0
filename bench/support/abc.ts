/** Berkeley ABC, the peer for equivalence checking. */
import { readFileSync } from 'node:fs';
import type { Decision } from './decision.js';
import type { PairFiles } from './pairs.js';
import type { Run } from './process.js';
import { runProcess } from './process.js';

export function runAbc(script: string, killAfterSeconds: number): Run {
  return runProcess(['berkeley-abc', '-q', script], killAfterSeconds);
}

function verdictOf(run: Run): Decision['verdict'] {
  if (/not equivalent/i.test(run.stdout)) return 'refuted';
  if (/are equivalent/i.test(run.stdout)) return 'proved';
  return run.killed || /undecided/i.test(run.stdout) ? 'undecided' : 'error';
}

/** `dsec`, or `cec` where there is no flip-flop. Both files are BLIF. */
export function abcEquiv({ spec, impl }: PairFiles, timeoutSeconds: number): Required<Decision> {
  const sequential = [spec, impl].some((file) => /^\.latch\b/m.test(readFileSync(file, 'utf8')));
  const run = runAbc(`${sequential ? 'dsec' : 'cec'} "${spec}" "${impl}"`, timeoutSeconds);
  return { verdict: verdictOf(run), run };
}
