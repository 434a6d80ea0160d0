/** Our own command line, run as a user runs it. */
import { EXIT, exitCodeOf } from '../../src/commands/command.js';
import type { Verdict } from '../../src/core/types.js';
import type { Decision } from './decision.js';
import type { PairFiles } from './pairs.js';
import { SEQSAT } from './paths.js';
import type { Run } from './process.js';
import { describeExit, runProcess } from './process.js';

interface Counterexample {
  readonly cycle: number;
  readonly output: string;
}

export interface EquivDecision extends Decision {
  readonly counterexample?: Counterexample;
}

interface EquivJson {
  readonly verdict?: Verdict;
  readonly counterexample?: Counterexample;
}

interface SimJson {
  readonly outputs?: readonly Partial<Record<string, 0 | 1 | 'x'>>[];
}

/** A run that outlives its own `--timeout` by this much is killed, and counts as an error. */
const GRACE_SECONDS = 10;
const REPLAY_SECONDS = 60;

export function runSeqsat(args: readonly string[], killAfterSeconds: number): Run {
  return runProcess([process.execPath, SEQSAT, ...args], killAfterSeconds);
}

/** Empty if the run printed no JSON. */
export function jsonOf(run: Run): object {
  try {
    return JSON.parse(run.stdout) as object;
  } catch {
    return {};
  }
}

export function seqsatEquiv({ spec, impl }: PairFiles, timeoutSeconds: number): EquivDecision {
  return seqsatVerdict(['equiv', spec, impl], timeoutSeconds);
}

/** For a command that ends with a verdict. */
export function seqsatVerdict(command: readonly string[], timeoutSeconds: number): EquivDecision {
  const args = [...command, '--json', '--timeout', String(timeoutSeconds)];
  const run = runSeqsat(args, timeoutSeconds + GRACE_SECONDS);
  const { verdict, counterexample }: EquivJson = jsonOf(run);
  if (verdict === undefined || run.exitCode !== exitCodeOf(verdict)) return { verdict: 'error', run };
  return { verdict, counterexample, run };
}

/** Simulates a saved result on both files. Says what is wrong, unless they differ where it claims. */
export function replayProblem(
  files: PairFiles,
  resultFile: string,
  claim: Counterexample,
): string | undefined {
  const values: (0 | 1)[] = [];
  for (const side of ['spec', 'impl'] as const) {
    const run = runSeqsat(
      ['sim', files[side], '--witness', resultFile, '--side', side, '--json'],
      REPLAY_SECONDS,
    );
    if (run.exitCode !== EXIT.done) return `sim failed on the ${side}, ${describeExit(run)}`;
    const { outputs }: SimJson = jsonOf(run);
    const value = outputs?.at(claim.cycle)?.[claim.output];
    if (value !== 0 && value !== 1) return `the ${side} has no known ${claim.output} in cycle ${claim.cycle}`;
    values.push(value);
  }
  return values[0] === values[1] ? `both sides agree on ${claim.output} in cycle ${claim.cycle}` : undefined;
}
