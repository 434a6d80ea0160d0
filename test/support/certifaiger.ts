/**
 * The five checks of a witness circuit, as Certifaiger's README defines them, on MiniSat. They read the two
 * files' own literals. The model's inputs and latches are the witness circuit's first ones.
 */
import { Budget } from '../../src/core/budget.js';
import { X } from '../../src/core/types.js';
import { parseAigerSections } from '../../src/formats/aiger/parser.js';
import { loadMiniSat } from '../../src/sat/minisat.js';
import { LIT_FALSE, negate, negateIf } from '../../src/sat/solver.js';

const newSolver = await loadMiniSat();

/** Hashes its gates, so that logic which the two files share is one piece of logic. */
function logicOn(solver) {
  const gates = new Map();
  const all = (lits) => {
    const key = lits.toSorted((a, b) => a - b).join();
    if (!gates.has(key)) gates.set(key, solver.defineAnd(lits));
    return gates.get(key);
  };
  return { all, same: (a, b) => solver.defineMux(a, b, negate(b)), fresh: () => solver.newVariable() };
}

/** One cycle of a circuit, whose first inputs and latches are those of `shared`. */
function cycleOf({ all, same, fresh }, circuit, shared = { inputs: [], latches: [] }) {
  const lits = new Map([[0, LIT_FALSE]]);
  const lit = (literal) => negateIf(lits.get(literal & ~1), literal & 1);
  const [inputs, latches] = ['inputs', 'latches'].map((section) =>
    circuit[section].map(({ literal }, i) =>
      lits.set(literal, shared[section].at(i) ?? fresh()).get(literal),
    ),
  );
  for (const { literal, left, right } of circuit.ands) lits.set(literal, all([lit(left), lit(right)]));
  const bad = circuit.bad.length > 0 ? circuit.bad : circuit.outputs;
  return {
    inputs,
    latches,
    constraints: all(circuit.constraints.map(({ literal }) => lit(literal))),
    property: all(bad.map(({ literal }) => negate(lit(literal)))),
    isReset: (count) =>
      all(
        circuit.latches
          .slice(0, count)
          .flatMap(({ init }, i) => (init === X ? [] : negateIf(latches[i], init ^ 1))),
      ),
    leadsTo: (later, count) =>
      all(circuit.latches.slice(0, count).map(({ next }, i) => same(lit(next), later.latches[i]))),
  };
}

/** The names of the checks that fail. */
export function failedChecks(modelBytes, witnessBytes) {
  const model = parseAigerSections(modelBytes, 'model');
  const witness = parseAigerSections(witnessBytes, 'witness');
  const solver = newSolver(new Budget());
  const logic = logicOn(solver);
  const [m0, m1] = [0, 1].map(() => cycleOf(logic, model));
  const [w0, w1] = [m0, m1].map((shared) => cycleOf(logic, witness, shared));
  const shared = Math.min(model.latches.length, witness.latches.length);
  const implications = {
    reset: [
      [m0.isReset(shared), m0.constraints],
      [w0.isReset(shared), w0.constraints],
    ],
    transition: [
      [m0.leadsTo(m1, shared), m0.constraints, m1.constraints, w0.constraints],
      [w0.leadsTo(w1, shared), w1.constraints],
    ],
    property: [[m0.constraints, w0.constraints, w0.property], [m0.property]],
    base: [[w0.isReset(Infinity), w0.constraints], [w0.property]],
    step: [[w0.property, w0.leadsTo(w1, Infinity), w0.constraints, w1.constraints], [w1.property]],
  };
  const failed = Object.entries(implications).flatMap(([name, [premises, conclusions]]) =>
    solver.solve([...premises, negate(logic.all(conclusions))]) === 'unsat' ? [] : name,
  );
  solver.dispose();
  return failed;
}
