/** Runs and measures a whole process, start-up included. Needs GNU time and GNU timeout. */
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '../suite.js';
import { workFolder } from './paths.js';

export interface Run {
  readonly exitCode: number | null;
  /** It reached the time limit. */
  readonly killed: boolean;
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
  /** User and system time of all threads. Other load on the machine disturbs it less than `seconds`. */
  readonly cpuSeconds: number;
  readonly peakMiB: number;
}

const COMMAND_NOT_FOUND = 127;
const MAX_OUTPUT_BYTES = 1 << 28;

/** Runs in a scratch folder, because ABC leaves files behind. Paths in `command` must be absolute. */
export function runProcess(command: readonly string[], killAfterSeconds: number): Run {
  const cwd = workFolder('scratch');
  const usageFile = join(cwd, `usage.${process.pid}`);
  const limited = ['timeout', '--foreground', '--signal=KILL', String(killAfterSeconds), ...command];
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(
    'time',
    ['--quiet', '--format=%U %S %M', `--output=${usageFile}`, ...limited],
    { cwd, encoding: 'utf8', maxBuffer: MAX_OUTPUT_BYTES, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const seconds = (performance.now() - start) / 1000;
  if (error !== undefined) throw new SetupError(`cannot run ${command[0]} under GNU time: ${error.message}`);
  const [user, system, peakKiB] = readFileSync(usageFile, 'utf8').split(' ').map(Number);
  rmSync(usageFile);
  if (status === COMMAND_NOT_FOUND) throw new SetupError(`cannot run ${command[0]}: ${stderr.trim()}`);
  const killed = seconds >= killAfterSeconds;
  return {
    exitCode: status,
    killed,
    stdout,
    stderr,
    seconds,
    cpuSeconds: user + system,
    peakMiB: peakKiB / 1024,
  };
}

/** How a run ended, for the message about its failure. */
export function describeExit(run: Run): string {
  if (run.killed) return `killed after ${run.seconds.toFixed(0)} s`;
  const lines = (run.stderr.trim() || run.stdout.trim()).split('\n');
  return `exit code ${String(run.exitCode)}: ${lines.slice(0, 3).join(' ').slice(0, 300)}`;
}
