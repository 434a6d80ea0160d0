/** Random sequences of `Solver` calls. Operands wrap around what exists, so a shrunk sequence stays valid. */
import fc from 'fast-check';
import type { Limits } from '../../src/sat/solver.js';
import type { Assumption, Referee, Term } from './referee.js';

type Call =
  | { readonly op: 'variable' | 'group' }
  | { readonly op: 'and' | 'mux' | 'clause'; readonly terms: readonly number[] }
  | { readonly op: 'groupClause'; readonly terms: readonly number[]; readonly group: number }
  | { readonly op: 'retract'; readonly group: number }
  | {
      readonly op: 'solve';
      /** How many of the previous call's assumptions come first. */
      readonly keep: number;
      /** A negative number picks a group. */
      readonly more: readonly number[];
      readonly limits: Limits | undefined;
      readonly readModel: boolean;
    };

const pick = fc.noBias(fc.nat(9999));
const picks = (minLength: number, maxLength: number) => fc.array(pick, { minLength, maxLength });
const call = (weight: number, op: Call['op'], fields = {}) => ({
  weight,
  arbitrary: fc.record({ op: fc.constant(op), ...fields }, { noNullPrototype: true }) as fc.Arbitrary<Call>,
});

const limits = fc.oneof(
  { weight: 4, arbitrary: fc.constant(undefined) },
  {
    weight: 1,
    arbitrary: fc.record({ conflicts: fc.nat(3), propagations: fc.nat(20) }, { requiredKeys: [] }),
  },
);

/** `clauseWeight` sets how soon permanent clauses tie the variables together, and then contradict. */
export function callSequences(maxLength: number, clauseWeight: number): fc.Arbitrary<Call[]> {
  const anyCall = fc.oneof(
    call(80, 'variable'),
    call(120, 'and', { terms: picks(2, 2) }),
    call(40, 'and', { terms: picks(0, 5) }),
    call(80, 'mux', { terms: picks(3, 3) }),
    call(15 * clauseWeight, 'clause', { terms: picks(2, 4) }),
    call(clauseWeight, 'clause', { terms: picks(0, 3) }),
    call(50, 'group'),
    call(120, 'groupClause', { terms: picks(1, 4), group: pick }),
    call(10, 'groupClause', { terms: picks(0, 1), group: pick }),
    call(40, 'retract', { group: pick }),
    call(300, 'solve', {
      keep: fc.nat(5),
      more: fc.array(fc.noBias(fc.integer({ min: -4000, max: 9999 })), { maxLength: 3 }),
      limits,
      readModel: fc.boolean(),
    }),
  );
  return fc.array(anyCall, { maxLength, size: 'max' });
}

export function play(referee: Referee, inputs: number, calls: readonly Call[]): void {
  for (let input = 0; input < inputs; input++) referee.newVariable();
  const { groups } = referee;
  const term = (picked: number): Term => picked % referee.terms;
  const group = (picked: number) => groups[picked % groups.length] ?? referee.newGroup();
  let assumptions: Assumption[] = [];
  for (const call of calls) {
    const terms = 'terms' in call ? call.terms.map(term) : [];
    switch (call.op) {
      case 'variable':
        referee.newVariable();
        break;
      case 'and':
        referee.defineAnd(terms);
        break;
      case 'mux':
        referee.defineMux(terms[0], terms[1], terms[2]);
        break;
      case 'clause':
        referee.addClause(terms);
        break;
      case 'group':
        referee.newGroup();
        break;
      case 'groupClause':
        referee.addClause(terms, group(call.group));
        break;
      case 'retract': {
        const retracted = group(call.group);
        referee.retract(retracted);
        assumptions = assumptions.filter((assumption) => assumption !== retracted);
        break;
      }
      case 'solve': {
        const more = call.more.map((picked) => (picked < 0 ? group(-picked) : term(picked)));
        assumptions = [...assumptions.slice(0, call.keep), ...more];
        referee.solve(assumptions, call.limits, call.readModel);
      }
    }
  }
}
