/** The smallest proof against a Node that does nothing. */
import { spawnSync } from 'node:child_process';
import { range } from '../../src/core/arrays.js';
import type { Settings, Suite } from '../suite.js';
import { SetupError } from '../suite.js';
import { pairFiles } from '../support/pairs.js';
import { SEQSAT } from '../support/paths.js';
import { publishTable } from '../support/publish.js';
import { median } from '../support/statistics.js';
import { formatRatio, Table } from '../support/table.js';

const ROUNDS = 41;

function run(settings: Settings): string[] {
  const files = pairFiles('s27', 'resyn', settings.pairFolder);
  if (files === undefined) throw new SetupError(`${settings.pairFolder} has no resyn version of s27`);
  const failures = new Set<string>();
  // No wrapper and no environment: a cost that both runs pay, such as NODE_OPTIONS, would flatter the ratio.
  const milliseconds = (...args: string[]): number => {
    const start = performance.now();
    const { status } = spawnSync(process.execPath, args, { env: {} });
    if (status !== 0) failures.add(`node ${args.join(' ')} ended with ${String(status)}`);
    return performance.now() - start;
  };
  const rounds = range(ROUNDS).map(() => [
    milliseconds('-e', '0'),
    milliseconds(SEQSAT, 'equiv', files.spec, files.impl),
  ]);
  const [bare, ours] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
  const table = new Table(['command', 'ms', 'node -e 0', 'ratio'], ['equiv on s27']);
  table.row(['equiv on s27', ours.toFixed(0), bare.toFixed(0), formatRatio(ours / bare)]);
  publishTable(settings, 'start-up', table);
  return [...failures];
}

export const startUp: Suite = { name: 'start-up', summary: 'seqsat equiv on s27 against node -e 0', run };
