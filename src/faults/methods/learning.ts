/** Values that propagation misses: those on which all the ways to satisfy a clause agree. */
import { X } from '../../core/types.js';
import { faninsOf } from '../../netlist/netlist.js';
import type { Clause, Values } from './values.js';
import type { Window } from './window.js';

/** Assumes what every literal of `ways` implies. `deepen` may add to each. False if none is possible. */
function assumeCommon(values: Values, ways: Clause, deepen?: (from: number) => boolean): boolean {
  if (ways.some((lit) => values.isTrue(lit))) return true;
  const mark = values.trail.length;
  let common: number[] | undefined;
  for (const lit of ways) {
    if (values.assume([lit]) && (deepen?.(mark) ?? true))
      common = common?.filter((implied) => values.isTrue(implied)) ?? values.trail.slice(mark);
    values.undo(mark);
    if (common?.length === 0) return true;
  }
  return common !== undefined && values.assume(common);
}

/**
 * Tries the justifications of each gate that has a value from position `from` of the trail on, and theirs in
 * turn, `depth` levels deep. False on a conflict.
 */
export function justify(window: Window, from: number, depth: number): boolean {
  if (depth <= 0) return true;
  const { values, circuit } = window;
  const deepen = (mark: number): boolean => justify(window, mark, depth - 1);
  for (let i = from; i < values.trail.length; i++) {
    const lit = values.trail[i];
    const frame = window.frameOf(lit);
    if (frame >= window.frames) continue;
    const opposite = 2 * window.variableOf(lit) + ((lit & 1) ^ 1);
    for (const clause of circuit.definitions[opposite >> 1]) {
      if (clause.length < 3 || clause[0] !== opposite) continue;
      if (!assumeCommon(values, window.inFrame(clause, frame), deepen)) return false;
    }
  }
  return true;
}

/** Tries both values at each gate where the values from position `from` on have stopped. False on a conflict. */
export function extendForward(window: Window, from: number): boolean {
  const { circuit, values } = window;
  const tried = new Set<number>();
  for (const lit of values.trail.slice(from)) {
    const frame = window.frameOf(lit);
    for (const pin of circuit.fanouts.at(window.variableOf(lit)) ?? []) {
      const gate = circuit.readers[pin];
      if (circuit.isFlipFlop(gate) || window.value(gate, frame) !== X) continue;
      const open = faninsOf(circuit.netlist, gate).filter((net) => window.value(net, frame) === X);
      const pivot = window.lit(open.length === 1 ? open[0] : gate, frame, 0);
      if (tried.has(pivot)) continue;
      tried.add(pivot);
      if (!assumeCommon(values, [pivot, pivot ^ 1])) return false;
    }
  }
  return true;
}
