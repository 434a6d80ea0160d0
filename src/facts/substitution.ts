/** Constants and classes of equal nets, as a table that gives each literal of frame 0 its representative. */
import { ImplicationGraph } from './implications.js';
import type { PackedClauses } from './packed.js';

const FALSE = 0;
const TRUE = 1;

/**
 * Enters the constants and the cycles of implications among `clauses` into `table`, and says whether there
 * were any. A class is represented by its lowest net, which is a flip-flop if it has one.
 */
export function findEqualities(clauses: PackedClauses, table: Int32Array): boolean {
  const graph = new ImplicationGraph(clauses, new Uint8Array(clauses.count), 0);
  const isFree = (code: number): boolean => table[code] === code;
  let replaced = 0;
  const replace = (code: number, by: number): void => {
    replaced++;
    table[code] = by;
    table[code ^ 1] = by ^ 1;
  };

  const units: number[] = [];
  for (let clause = 0; clause < clauses.count; clause++) {
    if (clauses.size(clause) === 1 && clauses.span(clause) === 0)
      units.push(clauses.codes[clauses.starts[clause]]);
  }
  for (let unit = units.pop(); unit !== undefined; unit = units.pop()) {
    if (!isFree(unit)) continue;
    replace(unit, TRUE);
    for (let edge = graph.first[unit]; edge < graph.end[unit]; edge++) units.push(graph.targets[edge]);
  }

  const component = graph.components();
  const leaders = new Int32Array(table.length);
  for (let code = 2; code < table.length; code++) {
    if (graph.first[code] === graph.end[code] || !isFree(code) || component[code] === component[code ^ 1])
      continue;
    if (leaders[component[code]] === 0) leaders[component[code]] = code;
    else replace(code, leaders[component[code]]);
  }
  if (replaced === 0) return false;
  for (let code = 2; code < table.length; code++) table[code] = table[table[code]];
  return true;
}

/**
 * Adds clauses `begin` up to `end` of `from` to `to`, over the representatives. A clause that would lose all of
 * frame 0 keeps one false literal there, since its scope is about that frame.
 */
export function substitute(
  from: PackedClauses,
  begin: number,
  end: number,
  table: Int32Array,
  to: PackedClauses,
): void {
  const { codes, starts, stride } = from;
  for (let clause = begin; clause < end; clause++) {
    let satisfied = false;
    let anchored = false;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      const inFrame = codes[i] % stride;
      const representative = table[inFrame];
      satisfied ||= representative === TRUE;
      if (representative === FALSE) continue;
      anchored ||= inFrame === codes[i];
      to.push(codes[i] - inFrame + representative);
    }
    if (!anchored) to.push(codes[starts[clause]]);
    if (satisfied) to.discard();
    else to.close();
  }
}
