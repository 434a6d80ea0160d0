/** `--vcd FILE`. */
import type { Options } from 'yargs';
import type { CircuitRun } from '../../report/runs.js';
import { formatVcd } from '../../report/vcd.js';
import type { Context } from '../command.js';
import { ensureOwnFile } from './own-file.js';
import { writePieces } from './stream.js';

export interface VcdArguments {
  readonly vcd?: string;
}

export const VCD_OPTION: Options = {
  type: 'string',
  describe: 'If it is refuted, write all nets in the counterexample to this file, for a waveform viewer',
};

export function prepareVcd(args: VcdArguments): void {
  if (args.vcd !== undefined) ensureOwnFile('vcd', args.vcd, args);
}

/** `tests` is undefined if there is no counterexample. */
export function saveVcd(
  { vcd }: VcdArguments,
  tests: readonly (readonly CircuitRun[])[] | undefined,
  context: Context,
): void {
  if (vcd === undefined) return;
  if (tests === undefined) context.note(`${vcd}: not written, because there is no counterexample`);
  else writePieces(vcd, formatVcd(tests));
}
