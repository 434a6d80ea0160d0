/** Says the same with fewer clauses: constants, classes of equal nets, and a reduced implication graph. */
import type { Facts, Literal } from './facts.js';
import { inScope } from './facts.js';
import { ImplicationGraph } from './implications.js';
import { LiteralPool, PackedClauses } from './packed.js';
import { findEqualities, substitute } from './substitution.js';
import { findSubsumed } from './subsumption.js';
import { countFacts } from './use.js';

type Clauses = readonly (readonly Literal[])[];

/** New constants can shorten clauses into further constants and cycles. They are followed this often. */
const MAX_ROUNDS = 3;
/** The steps that the search for subsumed clauses may take in a scope. */
const SUBSUMPTION_WORK = 1_000_000;
/** The steps that the reduction of a scope's graph may take: this many, and more per clause. */
const BASE_WORK = 2_000_000;
const WORK_PER_CLAUSE = 2;

const MAX_CLAUSES_IN_HASTE = 100_000;

/** What a scope and the wider ones say. */
interface Known {
  /** By literal of frame 0: its representative. */
  readonly table: Int32Array;
  readonly clauses: PackedClauses;
}

const compacted = new WeakSet<Facts>();

/**
 * Each scope of the result, together with the wider ones, is equivalent to what it was, and invariants stay
 * inductive. Constants come first, then each equality as two adjacent clauses. Takes linear time, and
 * none on its own result.
 */
export function compact(facts: Facts): Facts {
  if (compacted.has(facts)) return facts;
  const netCount = countNets(facts);
  const pool = new LiteralPool(netCount);
  const stride = 2 * netCount + 2;
  const nothing = {
    table: new Int32Array(stride).map((_, code) => code),
    clauses: new PackedClauses(stride),
  };

  const always = compactScope(facts.always, nothing, pool);
  let { known } = always;
  const after = facts.after.flatMap(({ cycles, facts: clauses }) => {
    const scope = compactScope(clauses, known, pool);
    known = scope.known;
    return scope.clauses.length === 0
      ? []
      : { cycles, facts: scope.clauses.map((clause) => inScope('after', clause)) };
  });
  let result: Facts = { always: always.clauses.map((clause) => inScope('always', clause)), after };

  if (facts.reachable !== undefined) {
    // `after` facts are no wider than invariants: they can be false in the first cycles.
    const clauses = compactInvariants(facts.reachable.facts, always.known, pool);
    result = {
      ...result,
      reachable: { ...facts.reachable, facts: clauses.map((clause) => inScope('reachable', clause)) },
    };
  }
  compacted.add(result);
  return result;
}

/**
 * `compact` for a run whose time is up. It leaves a large set as it is, and neither `compact` nor the writer
 * works on the result again.
 */
export function compactInHaste(facts: Facts): Facts {
  if (countFacts(facts) <= MAX_CLAUSES_IN_HASTE) return compact(facts);
  const untouched = { ...facts };
  compacted.add(untouched);
  return untouched;
}

function countNets({ always, after, reachable }: Facts): number {
  let count = 0;
  for (const clauses of [always, ...after.map(({ facts }) => facts), reachable?.facts ?? []]) {
    for (const clause of clauses) for (const { net } of clause) if (net >= count) count = net + 1;
  }
  return count;
}

/** Induction assumes invariants in given frames only, so one frame's clauses must not stand in for another's. */
function compactInvariants(invariants: Clauses, known: Known, pool: LiteralPool): Clauses {
  const isTimed = (clause: readonly Literal[]): boolean => clause.some(({ frame }) => frame > 0);
  const timed = new PackedClauses(known.clauses.stride);
  for (const clause of invariants) if (isTimed(clause)) timed.add(clause);
  const untimed = invariants.filter((clause) => !isTimed(clause));
  const wider = new PackedClauses(timed.stride);
  for (let clause = 0; clause < known.clauses.count; clause++) {
    if (known.clauses.span(clause) === 0) wider.copy(known.clauses, clause);
  }
  return compactScope(untimed, { table: known.table, clauses: wider }, pool).clauses.concat(
    survivors(timed, 0, findSubsumed(timed, SUBSUMPTION_WORK), pool),
  );
}

function compactScope(own: Clauses, wider: Known, pool: LiteralPool): { clauses: Clauses; known: Known } {
  if (own.length === 0) return { clauses: [], known: wider };
  const { stride } = wider.clauses;
  const table = wider.table.slice();
  const packed = new PackedClauses(stride);
  for (const clause of own) if (clause.length > 0) packed.add(clause);

  let all = new PackedClauses(stride);
  substitute(wider.clauses, 0, wider.clauses.count, table, all);
  let firstOwn = all.count;
  substitute(packed, 0, packed.count, table, all);
  for (let round = 0; round < MAX_ROUNDS && findEqualities(all, table); round++) {
    const next = new PackedClauses(stride);
    substitute(all, 0, firstOwn, table, next);
    const widerCount = next.count;
    substitute(all, firstOwn, all.count, table, next);
    [all, firstOwn] = [next, widerCount];
  }

  const dropped = findSubsumed(all, SUBSUMPTION_WORK);
  new ImplicationGraph(all, dropped).reduce(firstOwn, BASE_WORK + WORK_PER_CLAUSE * own.length);

  const kept = new PackedClauses(stride);
  for (let clause = 0; clause < all.count; clause++) if (dropped[clause] === 0) kept.copy(all, clause);
  return {
    clauses: newEqualities(wider.table, table, pool).concat(survivors(all, firstOwn, dropped, pool)),
    known: { table, clauses: kept },
  };
}

/** The constants and equalities that `table` has beyond `wider`, class by class. */
function newEqualities(wider: Int32Array, table: Int32Array, pool: LiteralPool): Literal[][] {
  const members: number[] = [];
  for (let code = 2; code < table.length; code += 2) {
    if (wider[code] === code && table[code] !== code) members.push(code ^ (table[code] & 1));
  }
  const clauses = new PackedClauses(table.length);
  for (const member of members.sort((a, b) => table[a] - table[b])) {
    const leader = table[member];
    for (const sign of leader === 0 ? [1] : [0, 1]) {
      if (leader !== 0) clauses.push(leader ^ sign ^ 1);
      clauses.push(member ^ sign);
      clauses.close();
    }
  }
  return Array.from({ length: clauses.count }, (_, clause) => clauses.unpack(clause, pool));
}

/** The clauses from `begin` on that are not dropped: the pairs grouped by their first literal, then the rest. */
function survivors(
  clauses: PackedClauses,
  begin: number,
  dropped: Uint8Array,
  pool: LiteralPool,
): Literal[][] {
  const { stride, codes, starts } = clauses;
  const groupOf = (clause: number): number =>
    clauses.size(clause) === 2 ? codes[starts[clause]] % stride : stride;
  const places = new Int32Array(stride + 2);
  for (let clause = begin; clause < clauses.count; clause++)
    places[groupOf(clause) + 1] += 1 - dropped[clause];
  for (let group = 0; group <= stride; group++) places[group + 1] += places[group];
  const order = new Int32Array(places[stride + 1]);
  for (let clause = begin; clause < clauses.count; clause++) {
    if (dropped[clause] === 0) order[places[groupOf(clause)]++] = clause;
  }
  const ordered: Literal[][] = [];
  for (const clause of order) ordered.push(clauses.unpack(clause, pool));
  return ordered;
}
