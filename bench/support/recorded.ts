/** Verdicts from an earlier run, as CSV rows `circuit,recipe,verdict,seconds` with an optional header. */
import { existsSync, readFileSync } from 'node:fs';
import { SetupError } from '../suite.js';
import type { Decision } from './decision.js';

/** By pair name. The times are dropped: they were not measured beside ours. */
export function readRecorded(file: string): Map<string, Decision> {
  if (!existsSync(file)) throw new SetupError(`${file} is missing`);
  const decisions = new Map<string, Decision>();
  for (const [index, line] of readFileSync(file, 'utf8').split('\n').entries()) {
    const [circuit, recipe, verdict] = line.split(',').map((cell) => cell.trim());
    if (line.trim() === '' || (index === 0 && verdict === 'verdict')) continue;
    if (verdict !== 'proved' && verdict !== 'refuted' && verdict !== 'undecided') {
      throw new SetupError(`${file}:${index + 1}: the third column must be proved, refuted or undecided`);
    }
    decisions.set(`${circuit}.${recipe}`, { verdict });
  }
  return decisions;
}
