/** The text and the JSON of `check`. */
import type { StopReason } from '../../core/budget.js';
import type { Verdict } from '../../core/types.js';
import { count, describeStop, shortList } from '../../core/words.js';
import type { Discharge } from '../../evidence/discharge.js';
import type { Claim } from './claims.js';

export type SolverName = 'minisat' | 'kernel';

export interface CheckResult {
  readonly claim: Claim;
  /** Why the evidence is invalid, if it is. */
  readonly failure?: string;
  /** Absent where a replay decides. */
  readonly solving?: Omit<Discharge, 'failure'> & { readonly solver: SolverName };
  /** The files that `--dimacs` wrote. */
  readonly dimacs?: readonly string[];
  readonly stopped?: StopReason;
}

const SOLVERS = { minisat: 'MiniSat', kernel: "seqsat's kernel" };
const NOUNS = { certificate: 'certificate', witness: 'witness', facts: 'facts file' };

export function verdictOf({ failure, stopped }: CheckResult): Verdict {
  if (stopped !== undefined) return 'undecided';
  return failure === undefined ? 'proved' : 'refuted';
}

export function checkJson(result: CheckResult): object {
  const { claim, failure, solving, dimacs, stopped } = result;
  const verdict = verdictOf(result);
  const valid = verdict === 'undecided' ? null : verdict === 'proved';
  return { verdict, valid, evidence: claim.evidence, ...claim.json, failure, ...solving, dimacs, stopped };
}

export function checkText({ claim, failure, solving, dimacs, stopped }: CheckResult): string {
  const noun = NOUNS[claim.evidence];
  const lines: string[] = [];
  if (stopped !== undefined)
    lines.push(`Undecided: ${describeStop(stopped)} before the ${noun} was checked.`);
  else if (failure !== undefined) lines.push(`Invalid ${noun}: ${failure}.`);
  else lines.push(`Valid ${noun}: ${claim.statement}.`);
  const isValid = stopped === undefined && failure === undefined;
  lines.push(...claim.conditions.filter((line) => isValid || !line.startsWith(' ')));
  if (solving !== undefined) {
    const { solver, goals, fellBack } = solving;
    if (goals === 0) lines.push('Checked by structural hashing alone.');
    else lines.push(`Checked with ${SOLVERS[solver]}, on ${count(goals, 'obligation')}.`);
    if (fellBack.length > 0)
      lines.push(`MiniSat ran out of memory, so ${SOLVERS.kernel} checked ${shortList(fellBack)}.`);
  }
  if (dimacs !== undefined)
    lines.push(
      `Wrote ${count(dimacs.length, 'formula')}. If all are unsatisfiable, the ${noun} is valid: ${shortList(dimacs)}`,
    );
  return lines.join('\n');
}
