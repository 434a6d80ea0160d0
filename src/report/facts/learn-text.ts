/** The result of `learn` for a reader. */
import { count, describeStop, grouped } from '../../core/words.js';
import type { LearnOptions, LearnResult } from '../../learn/learn.js';
import { countByScope } from './learn-json.js';
import { formatTable } from '../table.js';

const HEADER = ['holds', 'constants', 'implications', 'longer clauses', 'across frames'];

/** `output` is the file that the facts went to. */
export function learnText(options: LearnOptions, result: LearnResult, output: string | undefined): string {
  const { facts, statistics, stopped } = result;
  const { met, split, useful } = statistics.cutClauses;
  const learned = count(statistics.learned, options.known === undefined ? 'fact' : 'more fact');
  const rows = countByScope(facts).map(({ cycles, constants, implications, longer, acrossFrames }) => [
    cycles === undefined ? 'always' : `after ${count(cycles, 'cycle')}`,
    ...[constants, implications, longer, acrossFrames].map(grouped),
  ]);
  const lines = [
    `learned ${learned} on ${count(options.frames, 'frame')}`,
    '',
    formatTable(HEADER, rows),
    '',
    `Of ${count(met, 'clause')} cut down to two literals, ${grouped(split)} split and ${grouped(useful)} of use.`,
  ];
  if (stopped !== undefined)
    lines.push(`Unfinished: ${describeStop(stopped)}. These facts hold all the same.`);
  if (statistics.limit === 'facts')
    lines.push('Unfinished: --max-facts was reached. These facts hold all the same.');
  lines.push(output === undefined ? 'Add -o FILE to keep the facts.' : `Wrote ${output}.`);
  return lines.join('\n');
}
