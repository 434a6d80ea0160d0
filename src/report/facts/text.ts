/** Stored facts for people: `a = 0`, `a == !b`, `a -> b@1`, `a | !b | c`. */
import { X } from '../../core/types.js';
import { count, grouped } from '../../core/words.js';
import type { Invariants, Literal } from '../../facts/facts.js';
import type { StoredFacts } from '../../facts/file.js';
import { quoted } from '../../facts/file-lines.js';
import type { ListedFact } from '../../facts/listing.js';
import { negated } from '../../facts/statements.js';

/** A name that could be mistaken for an operator, or that a terminal would act on, is quoted. */
export function shownName(name: string): string {
  return /^[^\s\p{C}!@|="]+$/u.test(name) && !name.includes('->') ? name : quoted(name);
}

export function describeScope({ scope, cycles }: ListedFact): string {
  return cycles === undefined ? scope : `${scope} ${cycles}`;
}

export function describeFact({ clause, converse }: ListedFact, names: readonly string[]): string {
  const signal = ({ net, frame }: Literal): string =>
    shownName(names[net]) + (frame === 0 ? '' : `@${frame}`);
  const term = (literal: Literal): string => (literal.value === 0 ? '!' : '') + signal(literal);
  if (clause.length === 1) return `${signal(clause[0])} = ${clause[0].value}`;
  if (clause.length > 2) return clause.map(term).join(' | ');
  // Time runs from left to right; within a frame, a premise without negation reads best.
  const [first, second] = clause.toSorted((a, b) => a.frame - b.frame || (converse ? 0 : a.value - b.value));
  if (converse === undefined) return `${term(negated(first))} -> ${term(second)}`;
  return `${signal(first)} == ${term(first.value === 0 ? second : negated(second))}`;
}

/** What the scope `reachable` means for these invariants. */
export function describeReachable({ start, synchronizingSequence }: Invariants): string {
  const state = (['at 0', 'at 1', 'unknown'] as const)
    .map((words, value) => ({ words, amount: start.filter((init) => init === [0, 1, X][value]).length }))
    .filter(({ amount }) => amount > 0)
    .map(({ words, amount }) => `${count(amount, 'flip-flop')} ${words}`)
    .join(', ');
  return synchronizingSequence === undefined
    ? `from a start with ${state || 'no flip-flops'}`
    : `after a synchronizing sequence of ${count(synchronizingSequence.length, 'cycle')}, which leaves ${state || 'no flip-flops'}`;
}

/** `total` is the number of facts before the limit, and `net` the name they were selected by. */
export function factsText(
  stored: StoredFacts,
  shown: readonly ListedFact[],
  total: number,
  net?: string,
): string {
  const { reachable } = stored.facts;
  const about = net === undefined ? '' : `${shownName(net)} in `;
  const lines = [`${count(total, 'fact')} about ${about}${shownName(stored.circuit)}.`];
  if (reachable !== undefined && shown.some(({ scope }) => scope === 'reachable')) {
    lines.push(`Reachable means ${describeReachable(reachable)}.`);
  }
  if (shown.length > 0) lines.push('');
  for (const fact of shown)
    lines.push(`${describeScope(fact).padEnd(10)} ${describeFact(fact, stored.names)}`);
  if (shown.length < total)
    lines.push('', `${grouped(total - shown.length)} more. --limit ${total} shows all.`);
  return lines.join('\n');
}
