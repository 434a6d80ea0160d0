import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { InputError } from '../../src/core/errors.js';
import { cnfOf } from '../../src/evidence/obligations-cnf.js';
import { fingerprintOf } from '../../src/facts/fingerprint.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { clauseCount, clauseOf } from '../../src/formats/dimacs.js';
import { Kind } from '../../src/netlist/netlist.js';
import { compareFromReset } from '../support/oracle.js';
import { matched } from '../support/pairs.js';
import { anyPair, equivalentPair, MIXED_STARTS } from '../support/random-netlist.js';
import { check, equivSubject, isProof, KERNEL, partsOf, proveBy, REDUCTIONS, textOf } from './helpers.js';

const SMALL = { maxInputs: 2, maxFlipFlops: 2, inits: MIXED_STARTS };
const reductions = fc.array(fc.constantFrom(...Object.keys(REDUCTIONS)), { minLength: 1, maxLength: 3 });

/** Each changes a stage. `pick` chooses from a list, and `edge` gives any edge of the problem. */
const EDITS = {
  'a clause removed': ({ clauses }, pick) => ({ clauses: without(clauses, pick(clauses)) }),
  'an equality removed': ({ equalities }, pick) => ({ equalities: without(equalities, pick(equalities)) }),
  'a clause added': ({ clauses }, _, edge) => ({ clauses: [...clauses, [edge(), edge()]] }),
  'an equality added': ({ equalities }, _, edge) => ({
    equalities: [{ signal: edge(), replacement: edge(), kept: false }, ...equalities],
  }),
  'a constant added': ({ equalities }, pick, edge) => ({
    equalities: [{ signal: edge(), replacement: 0, kept: pick([true, false]) }, ...equalities],
  }),
  'cyclic equalities': ({ equalities }) => ({ equalities: [...equalities.map(reversed), ...equalities] }),
  'reversed equalities': ({ equalities }) => ({ equalities: equalities.map(reversed) }),
  'no equality kept': ({ equalities }) => ({
    equalities: equalities.map((each) => ({ ...each, kept: false })),
  }),
  'a smaller depth': ({ depth }) => ({ depth: Math.max(0, depth - 1) }),
};

const without = (list, item) => list.filter((each) => each !== item);
const reversed = ({ signal, replacement, kept }) => ({ signal: replacement, replacement: signal, kept });

function isSatisfiable(cnf) {
  const solver = KERNEL.solver(new Budget());
  for (let variable = 0; variable < cnf.variables; variable++) solver.newVariable();
  for (let index = 0; index < clauseCount(cnf); index++)
    solver.addClause(
      Array.from(clauseOf(cnf, index), (literal) => 2 * Math.abs(literal) + Number(literal < 0)),
    );
  const answer = solver.solve();
  solver.dispose();
  return answer === 'sat';
}

test('an edited certificate is valid, and its formulas unsatisfiable, exactly if it is still a proof', () => {
  const counts = { true: 0, false: 0 };
  const edits = fc.array(fc.constantFrom(...Object.keys(EDITS)), { minLength: 1, maxLength: 2 });
  const choices = fc.infiniteStream(fc.noBias(fc.nat()));
  fc.assert(
    fc.property(anyPair(SMALL).map(matched), reductions, edits, choices, (pair, names, changes, numbers) => {
      const subject = equivSubject(pair);
      const { aig } = subject.problem;
      fc.pre(aig.latches.length <= 6);
      const below = (limit) => numbers.next().value % limit;
      const proof = [...proveBy(subject.problem, names).steps];
      fc.pre(proof.length > 0);
      for (const name of changes) {
        const at = below(proof.length);
        proof[at] = {
          ...proof[at],
          ...EDITS[name](
            proof[at],
            (list) => list[below(list.length)],
            () => below(2 * aig.size),
          ),
        };
      }
      const text = textOf(subject, proof);
      const netlists = [pair.spec, pair.impl];
      const valid = check(text, netlists).failure === undefined;
      expect(valid).toBe(isProof(subject.problem, proof));
      if (valid) expect(compareFromReset(pair.spec, pair.impl).equivalent).toBe(true);
      expect(
        [...partsOf(text, netlists)].some(({ attempts }) => isSatisfiable(cnfOf(attempts.at(-1)()))),
      ).toBe(!valid);
      counts[valid]++;
    }),
    { seed: 1, numRuns: 800 },
  );
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(200);
});

test('a changed gate is another circuit, and with the fingerprint patched no difference is accepted', () => {
  const swaps = {
    [Kind.And]: Kind.Or,
    [Kind.Or]: Kind.Xor,
    [Kind.Nand]: Kind.Nor,
    [Kind.Nor]: Kind.And,
    [Kind.Not]: Kind.Buf,
  };
  let differing = 0;
  fc.assert(
    fc.property(equivalentPair().map(matched), reductions, fc.nat(), (pair, names, choice) => {
      const { spec, impl } = pair;
      const gates = [...impl.kinds.keys()].filter((net) => impl.kinds[net] in swaps);
      fc.pre(gates.length > 0 && fingerprintOf(spec) !== fingerprintOf(impl));
      const net = gates[choice % gates.length];
      const mutant = { ...impl, kinds: impl.kinds.with(net, swaps[impl.kinds[net]]) };
      const subject = equivSubject(pair);
      const text = textOf(subject, proveBy(subject.problem, names).steps);
      expect(() => check(text, [spec, mutant])).toThrow(InputError);
      if (compareFromReset(spec, mutant).equivalent) return;
      differing++;
      expect(
        check(text.replace(fingerprintOf(impl), fingerprintOf(mutant)), [spec, mutant]).failure,
      ).toBeDefined();
    }),
    { seed: 2, numRuns: 300 },
  );
  expect(differing).toBeGreaterThan(50);
});

test('a false equality cannot prove itself by contradicting an earlier clause', () => {
  const [spec, impl] = ['y = NOT(q)', 'y = BUFF(q)'].map((gate) =>
    parseCircuit(Buffer.from(`OUTPUT(y)\nq = DFF(q)\n${gate}\n`), 'test.bench'),
  );
  const subject = equivSubject(matched({ spec, impl }));
  const q = 2 * subject.problem.aig.latches[0].node;
  const proof = [
    { depth: 1, gates: [], equalities: [], clauses: [[q ^ 1]] },
    { depth: 0, gates: [], equalities: [{ signal: q, replacement: 1, kept: true }], clauses: [[]] },
  ];
  expect(check(textOf(subject, proof), [spec, impl]).failure).toBe(
    "in stage 2, equality 1 (spec 'q' = true) does not hold in every state",
  );
});
