/** Our verdict beside ABC's, on the same pair of circuits. */
import type { Decision } from './decision.js';
import { contradict } from './decision.js';
import { describeExit } from './process.js';
import type { EquivDecision } from './seqsat.js';

export interface Comparison {
  readonly name: string;
  readonly ours: EquivDecision;
  readonly abc: Decision;
}

export function isContradiction({ ours, abc }: Comparison): boolean {
  return contradict(ours, abc);
}

export function failuresOf(comparison: Comparison): string[] {
  const { name, ours } = comparison;
  if (ours.verdict === 'error') return [`${name}: seqsat gave no verdict, ${describeExit(ours.run)}`];
  return isContradiction(comparison) ? [`${name}: seqsat says ${ours.verdict}, and ABC the opposite`] : [];
}

export function namesWhere<Row extends Comparison>(
  rows: readonly Row[],
  test: (row: Row) => boolean,
): string[] {
  return rows.filter(test).map(({ name }) => name);
}
