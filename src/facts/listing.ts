/** The facts of a file in the order in which a person wants to see them. */
import type { Literal, Scope } from './facts.js';
import type { StoredFacts } from './file.js';
import type { Statement } from './statements.js';
import { statementsOf } from './statements.js';

export interface ListedFact extends Statement {
  readonly scope: Scope;
  /** Goes with `after`. */
  readonly cycles?: number;
}

/** Clauses with more literals than this rank alike. */
const MAX_RANKED_SIZE = 31;

/**
 * Constants, equal flip-flops, clauses over flip-flops, equal nets, other clauses. Within each: flip-flops,
 * single frames, short clauses and wide scopes first. With `net`, only the facts that name it.
 */
export function listFacts(
  { facts, inputCount, flipFlopCount }: Pick<StoredFacts, 'facts' | 'inputCount' | 'flipFlopCount'>,
  net?: number,
): ListedFact[] {
  const isFlipFlop = (literal: Literal): boolean =>
    literal.net >= inputCount && literal.net < inputCount + flipFlopCount;
  const rankOf = ({ clause, converse }: Statement): number => {
    const onState = clause.every(isFlipFlop);
    const isTimed = clause.some(({ frame }) => frame > 0);
    const kind =
      clause.length === 1 ? Number(!onState) : (onState ? 2 : 4) + Number(converse === undefined || isTimed);
    return (2 * kind + Number(isTimed)) * (MAX_RANKED_SIZE + 1) + Math.min(clause.length, MAX_RANKED_SIZE);
  };
  const byRank: (ListedFact[] | undefined)[] = [];
  const add = (clauses: readonly (readonly Literal[])[], scope: Scope, cycles?: number): void => {
    for (const statement of statementsOf(clauses)) {
      const { clause, converse } = statement;
      if (net !== undefined && !clause.some((literal) => literal.net === net)) continue;
      (byRank[rankOf(statement)] ??= []).push({ scope, cycles, clause, converse });
    }
  };
  add(facts.always, 'always');
  for (const scope of facts.after) add(scope.facts, 'after', scope.cycles);
  add(facts.reachable?.facts ?? [], 'reachable');
  return byRank.flatMap((group) => group ?? []);
}

export function clausesOf({ clause, converse }: Statement): (readonly Literal[])[] {
  return converse === undefined ? [clause] : [clause, converse];
}

export function clauseCount(listed: readonly ListedFact[]): number {
  return listed.reduce((sum, { converse }) => sum + (converse === undefined ? 1 : 2), 0);
}

/** The first `limit` clauses. Half an equality is an implication. */
export function firstClauses(listed: readonly ListedFact[], limit: number): ListedFact[] {
  const first: ListedFact[] = [];
  let room = limit;
  for (const fact of listed) {
    if (room <= 0) break;
    first.push(room === 1 ? { ...fact, converse: undefined } : fact);
    room -= clausesOf(fact).length;
  }
  return first;
}
