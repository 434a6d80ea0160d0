/** Obligations as one formula for any solver, by Tseitin's encoding. It is unsatisfiable iff they are met. */
import type { Cnf } from '../formats/dimacs.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { FALSE, nodeOf } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import type { Obligations } from './obligations.js';

export function cnfOf({ logic, assumptions, goals }: Obligations): Cnf {
  const literals: number[] = [];
  const clauseStart = [0];
  const add = (clause: readonly number[]): void => {
    for (const literal of clause) literals.push(literal);
    clauseStart.push(literals.length);
  };
  let variables = 0;
  const byNode = new Int32Array(logic.size);
  const literalOf = (edge: Edge): number => (edge & 1 ? -byNode[nodeOf(edge)] : byNode[nodeOf(edge)]);

  const used: EdgeClause[] = assumptions.slice(0, goals.at(-1)?.given ?? 0);
  const needed = coneOf(logic, [[FALSE], ...used, ...goals.map(({ clause }) => clause)].flat());
  for (let node = 0; node < logic.size; node++) {
    if (needed[node] === 0) continue;
    const output = (byNode[node] = ++variables);
    if (node === 0) add([-output]);
    if (!logic.isAnd(node)) continue;
    const [left, right] = [literalOf(logic.left(node)), literalOf(logic.right(node))];
    add([-output, left]);
    add([-output, right]);
    add([output, -left, -right]);
  }

  // Each goal has a variable that says it fails. That switches on the assumptions before it, and no later one.
  const failures = [literalOf(FALSE)];
  let active = -literalOf(FALSE);
  let assumed = 0;
  for (const { clause, given } of goals) {
    if (given > assumed && failures.length > 1) {
      add([-++variables, active]);
      active = variables;
    }
    for (; assumed < given; assumed++) add([-active, ...used[assumed].map(literalOf)]);
    const fails = ++variables;
    failures.push(fails);
    add([-fails, active]);
    for (const edge of clause) add([-fails, -literalOf(edge)]);
  }
  add(failures);
  return { variables, clauseStart: Int32Array.from(clauseStart), literals: Int32Array.from(literals) };
}
