/** Checks invariants on MiniSat, with an encoding of its own that goes gate by gate. */
import { Budget } from '../../src/core/budget.js';
import { X } from '../../src/core/types.js';
import type { Invariants } from '../../src/facts/facts.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../../src/netlist/netlist.js';
import { loadMiniSat } from '../../src/sat/minisat.js';
import type { Lit, Solver } from '../../src/sat/solver.js';
import { LIT_FALSE, LIT_TRUE, negate, negateIf } from '../../src/sat/solver.js';

const newSolver = await loadMiniSat();

function gateLit(solver: Solver, netlist: Netlist, net: number, pins: Lit[]): Lit {
  const or = (lits: Lit[]): Lit => negate(solver.defineAnd(lits.map(negate)));
  const cover = netlist.covers[net];
  if (cover !== undefined) {
    const terms = cover.cubes.map((cube) =>
      solver.defineAnd(
        pins.flatMap((pin, i) => (cube[i] === '-' ? [] : [negateIf(pin, Number(cube[i] === '0'))])),
      ),
    );
    return negateIf(or(terms), 1 - cover.value);
  }
  const kind = kindOf(netlist, net);
  const inverted = Number([Kind.Not, Kind.Nand, Kind.Nor, Kind.Xnor, Kind.Const0].includes(kind));
  if (kind === Kind.Input || kind === Kind.Undriven) return solver.newVariable();
  if (kind === Kind.Or || kind === Kind.Nor) return negateIf(or(pins), inverted);
  if (kind !== Kind.Xor && kind !== Kind.Xnor) return negateIf(solver.defineAnd(pins), inverted);
  return negateIf(
    pins.reduce((sum, pin) => solver.defineMux(pin, negate(sum), sum), LIT_FALSE),
    inverted,
  );
}

/** Whether the facts hold in the first `depth` cycles, and in the cycle after any `depth` in which they hold. */
export function isInductive(netlist: Netlist, { start, depth, facts }: Invariants): boolean {
  return (['base', 'step'] as const).every((part) => {
    const solver = newSolver(new Budget());
    let state = start.map((value) =>
      part === 'step' || value === X ? solver.newVariable() : negateIf(LIT_TRUE, 1 - value),
    );
    for (let frame = 0; frame < (part === 'base' ? depth : depth + 1); frame++) {
      const lits: Lit[] = [];
      netlist.flipFlops.forEach(({ net }, index) => (lits[net] = state[index]));
      netlist.names.forEach((_, net) => {
        lits[net] ??= gateLit(
          solver,
          netlist,
          net,
          Array.from(faninsOf(netlist, net), (fanin) => lits[fanin]),
        );
      });
      const clauses = facts.map((fact) => fact.map(({ net, value }) => negateIf(lits[net], 1 - value)));
      const isChecked = part === 'base' || frame === depth;
      if (isChecked && clauses.some((clause) => solver.solve(clause.map(negate)) !== 'unsat')) return false;
      for (const clause of clauses) solver.addClause(clause);
      state = netlist.flipFlops.map(({ next }) => lits[next]);
    }
    return true;
  });
}
