/** Berkeley ABC, the peer for equivalence and model checking. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Decision } from './decision.js';
import type { PairFiles } from './pairs.js';
import { workFolder } from './paths.js';
import type { Run } from './process.js';
import { runProcess } from './process.js';

export function runAbc(script: string, killAfterSeconds: number): Run {
  return runProcess(['berkeley-abc', '-q', script], killAfterSeconds);
}

function verdictOf(run: Run): Decision['verdict'] {
  if (/not equivalent|was asserted in frame/i.test(run.stdout)) return 'refuted';
  if (/are equivalent|Property proved/i.test(run.stdout)) return 'proved';
  return run.killed || /undecided/i.test(run.stdout) ? 'undecided' : 'error';
}

/** `dsec`, or `cec` where there is no flip-flop. Both files are BLIF. */
export function abcEquiv({ spec, impl }: PairFiles, timeoutSeconds: number): Decision {
  const sequential = [spec, impl].some((file) => /^\.latch\b/m.test(readFileSync(file, 'utf8')));
  const run = runAbc(`${sequential ? 'dsec' : 'cec'} "${spec}" "${impl}"`, timeoutSeconds);
  return { verdict: verdictOf(run), run };
}

type AbcEngine = 'dprove' | 'pdr' | 'scorr';

/** On an AIGER model. `scorr` only simplifies: it has proved the model if the one output is then 0. */
export function abcProve(file: string, engine: AbcEngine, timeoutSeconds: number): Decision {
  const load = `read "${file}"; fold`;
  if (engine !== 'scorr') {
    const run = runAbc(`${load}; ${engine}`, timeoutSeconds);
    return { verdict: verdictOf(run), run };
  }
  const result = join(workFolder('scratch'), `scorr.${process.pid}.aig`);
  const run = runAbc(`${load}; orpos; scorr; write_aiger "${result}"`, timeoutSeconds);
  const isZero = existsSync(result) && /^aig \d+ \d+ 0 1 0\n0\n/.test(readFileSync(result, 'latin1'));
  rmSync(result, { force: true });
  return { verdict: isZero ? 'proved' : 'undecided', run };
}
