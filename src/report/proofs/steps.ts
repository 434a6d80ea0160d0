/** The steps of a proof, in short. */
import { count } from '../../core/words.js';
import type { ProofStep } from '../../prove/claims.js';

export function stepsJson(steps: readonly ProofStep[]): object[] {
  return steps.map(({ method, depth, equalities, clauses }) => ({
    method,
    depth,
    facts: equalities.length + clauses.length,
  }));
}

export function proofLine(steps: readonly ProofStep[]): string {
  if (steps.length === 0) return 'Proved by structural hashing alone.';
  const phrases = steps.map(({ method, depth, equalities, clauses }) => {
    const name =
      method === 'induction' ? `${depth}-step induction` : method === 'sweeping' ? 'SAT sweeping' : method;
    const claims =
      equalities.length > 0
        ? count(equalities.length, 'equality', 'equalities')
        : count(clauses.length, 'invariant');
    return `${name} (${claims})`;
  });
  return `Proved by ${phrases.join(', then ')}.`;
}
