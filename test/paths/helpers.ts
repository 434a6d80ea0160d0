import { Budget } from '../../src/core/budget.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import { PathGraph } from '../../src/paths/graph.js';
import { allowedAt } from '../../src/paths/levels.js';
import { prepareFacts } from '../../src/paths/prepare.js';
import { spaceOf } from '../../src/paths/selection.js';
import { PathTester } from '../../src/paths/tester.js';
import { walkPaths } from '../../src/paths/walk.js';
import { reachableStates } from '../support/oracle.js';
import { statesWithPredecessors } from '../support/paths-oracle.js';

/** With the facts that the level learns and mines. */
export function prepared(netlist, level, frames = 6) {
  const budget = new Budget();
  const { facts } = prepareFacts(netlist, level, { synchronize: false, seed: 1 }, budget);
  return allowedAt(level, netlist, facts, frames, budget);
}

export const withoutFacts = (netlist, level, frames = 6) =>
  allowedAt(level, netlist, NO_FACTS, frames, new Budget());

/** The states that a level begins with, before any facts. */
export const firstStates = (netlist, { level, frames }) =>
  level === 'exact' ? reachableStates(netlist) : statesWithPredecessors(netlist, frames - 2);

/** Walks the paths, and keeps what it was told. `then` is given the tester before that is disposed of. */
export function walk(netlist, allowed, { through, budget = new Budget(), before, then } = {}) {
  const tests = new Map();
  const findings = [];
  const onTest = (id, test) => tests.set(id, test);
  const tester = new PathTester(new PathGraph(netlist), allowed, { seed: 1, onTest }, budget);
  try {
    before?.();
    const onFinding = (finding) =>
      findings.push({ ...finding, pins: [...finding.pins], testsSoFar: tests.size });
    const counts = walkPaths(tester, spaceOf(tester.graph, { kind: 'all', through }), onFinding);
    then?.(tester, findings);
    return { counts, findings, tests, provedFacts: tester.provedFacts };
  } finally {
    tester.dispose();
  }
}

/** A counter that goes up when the two inputs match its two lowest bits, and otherwise, or after `last`, to 0. */
export function lock(bits, last) {
  const lines = ['INPUT(k0)', 'INPUT(k1)', 'OUTPUT(y)', 'OUTPUT(z)'];
  const state = Array.from({ length: bits }, (_, i) => `q${i}`);
  lines.push('m0 = XNOR(k0, q0)', 'm1 = XNOR(k1, q1)', 'go = AND(m0, m1, more)', 'c0 = BUFF(go)');
  state.forEach((q, i) => {
    lines.push(`${q} = DFF(d${i})`, `n${q} = NOT(${q})`, `s${i} = XOR(${q}, c${i})`);
    lines.push(`c${i + 1} = AND(${q}, c${i})`, `d${i} = AND(s${i}, go)`);
  });
  const at = (count) => state.map((q, i) => ((count >> i) & 1 ? q : `n${q}`)).join(', ');
  lines.push(`more = NAND(${at(last)})`, `y = AND(k0, ${at(last)})`, `z = AND(k0, ${at(last + 3)})`);
  return lines.join('\n');
}
