/** `--junit FILE`. */
import type { Options } from 'yargs';
import { formatJunit } from '../../report/junit.js';
import type { TargetVerdict } from '../../report/proofs/targets.js';
import { disk } from './disk.js';
import { ensureOwnFile } from './own-file.js';
import { writePieces } from './stream.js';

export interface JunitArguments {
  readonly junit?: string;
}

export const JUNIT_OPTION: Options = {
  type: 'string',
  describe: 'Write the verdicts to this file as JUnit XML, for a CI server',
};

const UNFINISHED: TargetVerdict = {
  name: 'run',
  verdict: 'undecided',
  finding: 'the run ended without a result',
};

/**
 * Returns the function that writes the verdicts. Until that is called the file holds an error, so that a run
 * that breaks off cannot leave the passes of an earlier one.
 */
export function openJunit(
  args: JunitArguments,
  command: string,
  files: readonly string[],
): (targets: () => readonly TargetVerdict[], text: string) => void {
  const { junit } = args;
  if (junit === undefined) return () => undefined;
  const suite = ['seqsat', command, ...files].join(' ');
  ensureOwnFile('junit', junit, args);
  if ((disk().kindOf(junit) ?? 'file') === 'file') writePieces(junit, formatJunit(suite, [UNFINISHED], ''));
  return (targets, text) => {
    writePieces(junit, formatJunit(suite, targets(), text));
  };
}
