/** The one gate that computes a cell's function. Tables are numbered as in truth-table.ts. */
import { Kind } from '../netlist/netlist.js';
import type { GateKind, Wire, Wiring } from '../netlist/wiring.js';
import { coverOfTable } from './truth-table.js';

/** A function that depends on every one of its variables. */
export interface Logic<Variable> {
  readonly variables: readonly Variable[];
  /** By assignment: 0 or 1. */
  readonly rows: Uint8Array;
}

/** Drops the variables that `rows` does not depend on. */
export function logicOf<Variable>(variables: readonly Variable[], rows: Uint8Array): Logic<Variable> {
  const matters = variables.map((_, i) => rows.some((value, row) => value !== rows[row ^ (1 << i)]));
  const idle = matters.reduce((mask, kept, i) => (kept ? mask : mask | (1 << i)), 0);
  return {
    variables: variables.filter((_, i) => matters[i]),
    rows: rows.filter((_, row) => (row & idle) === 0),
  };
}

/** Drives `wire` with a primitive gate if the function is one, and otherwise with a cover. */
export function driveWithLogic(wiring: Wiring, wire: Wire, logic: Logic<Wire>, line: number): void {
  const { variables, rows } = logic;
  const kind = primitiveKind(rows);
  if (kind !== undefined) {
    wiring.gate(wire, kind, variables, line);
    return;
  }
  const table = BigInt(`0b${rows.slice().reverse().join('')}`);
  wiring.cover(wire, variables, coverOfTable(table, variables.length), line);
}

function primitiveKind(rows: Uint8Array): GateKind | undefined {
  const [first] = rows;
  const last = rows.length - 1;
  if (last === 0) return first === 1 ? Kind.Const1 : Kind.Const0;
  if (last === 1) return first === 1 ? Kind.Not : Kind.Buf;
  if (rows.every((value, row) => (value === first) === row < last)) return first === 1 ? Kind.Nand : Kind.And;
  if (rows.every((value, row) => (value === first) === (row === 0))) return first === 1 ? Kind.Nor : Kind.Or;
  // Parity: clearing the lowest 1 of an assignment always changes the value.
  if (rows.every((value, row) => row === 0 || value !== rows[row & (row - 1)]))
    return first === 1 ? Kind.Xnor : Kind.Xor;
  return undefined;
}
