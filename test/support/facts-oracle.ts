/** Whether a clause holds in a scope, by enumerating the states of that scope. */
import { expect } from 'vitest';
import type { Facts, Literal } from '../../src/facts/facts.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import type { Vector } from './oracle.js';
import { allVectors, reachableStates, run, startStates, step } from './oracle.js';

/** `reachable` is from the netlist's own start values. */
export type OracleScope = 'always' | 'reachable' | { readonly after: number };

interface Transition {
  readonly values: Vector;
  readonly next: number;
}

const codeOf = (state: Vector): number => state.reduce<number>((code, bit, i) => code | (bit << i), 0);

const tables = new WeakMap<Netlist, Transition[][]>();

/** By state: one transition for each value of the inputs and the undriven nets. */
function transitions(netlist: Netlist): Transition[][] {
  const width = netlist.inputs.length;
  const table =
    tables.get(netlist) ??
    allVectors(netlist.flipFlops.length).map((state) =>
      allVectors(width + netlist.undriven.length).map((free) => {
        const { values, next } = step(netlist, state, free.slice(0, width), free.slice(width));
        return { values, next: codeOf(next) };
      }),
    );
  tables.set(netlist, table);
  return table;
}

function statesOf(netlist: Netlist, scope: OracleScope): Set<number> {
  if (scope === 'reachable') return new Set(reachableStates(netlist).map(codeOf));
  const table = transitions(netlist);
  let states = new Set(table.keys());
  for (let cycle = 0; scope !== 'always' && cycle < scope.after; cycle++) {
    states = new Set([...states].flatMap((state) => table[state].map(({ next }) => next)));
  }
  return states;
}

/** `factHolds`, for many clauses of one scope. */
export function factChecker(netlist: Netlist, scope: OracleScope): (clause: readonly Literal[]) => boolean {
  const table = transitions(netlist);
  const first = statesOf(netlist, scope);
  return (clause) => {
    const last = Math.max(0, ...clause.map(({ frame }) => frame));
    // The states of the runs in which no literal has held so far.
    let states = first;
    for (let frame = 0; frame <= last; frame++) {
      const literals = clause.filter((literal) => literal.frame === frame);
      const following = new Set<number>();
      for (const state of states) {
        for (const { values, next } of table[state]) {
          if (literals.every(({ net, value }) => values[net] !== value)) following.add(next);
        }
      }
      states = following;
    }
    return states.size === 0;
  };
}

export function factHolds(netlist: Netlist, scope: OracleScope, clause: readonly Literal[]): boolean {
  return factChecker(netlist, scope)(clause);
}

/** Checks every fact in its scope, invariants from their stored start, and the synchronizing sequence. */
export function expectFactsHold(netlist: Netlist, facts: Facts): void {
  const expectAll = (from: Netlist, scope: OracleScope, clauses: readonly (readonly Literal[])[]): void => {
    const holds = factChecker(from, scope);
    const wrong = clauses
      .filter((clause) => Math.min(...clause.map(({ frame }) => frame)) !== 0 || !holds(clause))
      .map((clause) =>
        clause.map(({ net, value, frame }) => `${from.names[net]}@${frame}=${value}`).join(' | '),
      );
    expect(wrong, `false, or not from frame 0, in scope ${JSON.stringify(scope)}`).toEqual([]);
  };
  expectAll(netlist, 'always', facts.always);
  for (const { cycles, facts: clauses } of facts.after) expectAll(netlist, { after: cycles }, clauses);
  if (facts.reachable === undefined) return;

  const { start, synchronizingSequence } = facts.reachable;
  const flipFlops = netlist.flipFlops.map((flipFlop, i) => ({ ...flipFlop, init: start[i] }));
  const started = { ...netlist, flipFlops };
  expectAll(started, 'reachable', facts.reachable.facts);
  if (synchronizingSequence === undefined) return;
  const starts = startStates(started).map(codeOf);
  for (const state of allVectors(flipFlops.length)) {
    expect(starts).toContain(codeOf(run(netlist, state, synchronizingSequence).at(-1)?.next ?? state));
  }
}
