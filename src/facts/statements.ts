/** Facts as people state them: the two clauses of an equality are one statement. */
import type { Bit } from '../core/types.js';
import type { Literal } from './facts.js';

export interface Statement {
  readonly clause: readonly Literal[];
  /** If present, the clause with both literals negated: the first literal equals the negated second one. */
  readonly converse?: readonly Literal[];
}

export function negated({ net, value, frame }: Literal): Literal {
  return { net, value: (1 - value) as Bit, frame };
}

function areOpposite(a: Literal, b: Literal): boolean {
  return a.net === b.net && a.frame === b.frame && a.value !== b.value;
}

/** Pairs adjacent clauses, which is how `compact` and the file keep equalities. */
export function* statementsOf(clauses: readonly (readonly Literal[])[]): Generator<Statement> {
  for (let i = 0; i < clauses.length; i++) {
    const clause = clauses[i];
    const next = clauses.at(i + 1);
    if (
      clause.length === 2 &&
      next?.length === 2 &&
      areOpposite(clause[0], next[0]) &&
      areOpposite(clause[1], next[1])
    ) {
      yield { clause, converse: next };
      i++;
    } else {
      yield { clause };
    }
  }
}
