/** Runs the parts of a round of backward learning, on the team's threads or from the records of a checkpoint. */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { divide } from '../core/divide.js';
import type { Journal } from '../core/job.js';
import { fieldsOf, isBelow } from '../core/records.js';
import { digestOf } from '../facts/fingerprint.js';
import type { Harvest, Round } from './parts.js';
import { BACKWARD_LEARNING } from './parts.js';

const RECORD = 'learned';

/** Gives `take` each part's harvest once, in any order. Before `Stopped` is thrown, it gets what there is. */
export function runRound(
  round: Round,
  { journal, isLarge }: { readonly journal: Journal | undefined; readonly isLarge: boolean },
  take: (part: number, harvest: Harvest) => void,
  budget: Budget,
): void {
  const open = new Set(range(round.parts.length));
  const name = journal === undefined ? '' : nameOf(round);
  for (const record of journal?.recall(RECORD) ?? []) {
    if (!isRecordOf(round, name, record) || !open.delete(record.part)) continue;
    take(record.part, record);
  }
  divide(
    BACKWARD_LEARNING,
    {
      setup: round,
      parts: [...open],
      isLarge,
      take: (part, harvest, isWhole) => {
        if (isWhole) journal?.keep(RECORD, { round: name, part, ...harvest });
        take(part, harvest);
      },
    },
    budget,
  );
}

/** It covers all that a harvest depends on, the meaning of the literals too. */
function nameOf({ gates, facts, lits, parts, ...settings }: Round): string {
  const lists = [gates.clauses, [gates.stride, gates.netLiterals], facts, lits, ...parts];
  return digestOf([JSON.stringify(settings), ...lists.map((list) => list.join())]);
}

function isRecordOf(round: Round, name: string, record: unknown): record is Harvest & { part: number } {
  const { round: own, part, done, work, counts, clauses } = fieldsOf(record);
  if (own !== name || !isBelow(part, round.parts.length) || !Array.isArray(clauses)) return false;
  const { met, split, useful } = fieldsOf(counts);
  const { stride, netLiterals } = round.gates;
  const isNet = (lit: unknown): boolean => isBelow(lit, round.frames * stride) && lit % stride < netLiterals;
  const isClause = (entry: unknown): boolean => {
    const [position, ...clause] = Array.isArray(entry) ? (entry as unknown[]) : [];
    return (
      isBelow(position, round.lits.length) &&
      clause[0] === (round.lits[position] ^ 1) &&
      clause.length <= round.nodes + 1 &&
      clause.every(isNet)
    );
  };
  return (
    isBelow(done, round.parts[part].length + 1) &&
    [work, met, split, useful].every((amount) => isBelow(amount, Infinity)) &&
    clauses.every(isClause)
  );
}

/**
 * Cuts `lits` into up to `count` parts of about equal weight, as positions. Neighbouring nets stay together:
 * they cut the same clauses, so the filter's history serves them all, and they inherit each other's facts.
 */
export function partition(lits: Int32Array, weights: Int32Array, count: number): Int32Array[] {
  const positions = new Int32Array(lits.reduce((last, lit) => Math.max(last, lit), 0) + 1).fill(-1);
  let total = 0;
  for (let position = 0; position < lits.length; position++) {
    positions[lits[position]] = position;
    total += weights[position];
  }
  const parts = range(count).map((): number[] => []);
  for (let lit = 0, sum = 0; lit < positions.length; lit++) {
    if (positions[lit] < 0) continue;
    parts[Math.floor((count * sum) / total)].push(positions[lit]);
    sum += weights[positions[lit]];
  }
  return parts.filter(({ length }) => length > 0).map((part) => Int32Array.from(part).sort());
}
