/** The stored form of proof steps, models and runs. A reader gives undefined for what is out of shape or range. */
import { fieldsOf, isBelow, isListOf } from '../core/records.js';
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { FALSE, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';
import type { SafetyProblem } from '../problem/problem.js';
import type { History, Method, ProofStep } from './claims.js';
import type { Failure } from './ledger.js';
import type { Model } from './model.js';
import { isWellFormed, LEAST_CODE, unpackModel } from './packing.js';

/** Its numbers are from `least` to below `end`. */
export function isWholeList<Item extends number = Edge>(
  value: unknown,
  end = Infinity,
  least = 0,
): value is Item[] {
  return isListOf(value, (item) => typeof item === 'number' && isBelow(item - least, end - least));
}

export function bitsText(bits: readonly Bit[]): string {
  return bits.join('');
}

export function readBits(text: unknown, width: number): Bit[] | undefined {
  if (typeof text !== 'string' || text.length !== width || /[^01]/.test(text)) return undefined;
  return Array.from(text, (digit) => Number(digit) as Bit);
}

export function readVectors(texts: unknown, width: number): Bit[][] | undefined {
  const vectors = Array.isArray(texts) ? texts.map((text) => readBits(text, width)) : [undefined];
  return vectors.every((vector) => vector !== undefined) ? vectors : undefined;
}

export function stepRecord({ method, depth, gates, equalities, clauses }: ProofStep): object {
  const triples = equalities.map(({ signal, replacement, kept }) => [signal, replacement, Number(kept)]);
  return { method, depth, gates, equalities: triples, clauses };
}

/** `history`, and after it the steps of `records`. */
export function readSteps(records: unknown, history: History): History | undefined {
  if (!Array.isArray(records)) return undefined;
  const steps = [...history.steps];
  let { signalCount } = history;
  const areRows = (rows: unknown, width?: number): rows is Edge[][] =>
    Array.isArray(rows) &&
    rows.every((row) => isWholeList(row, 2 * signalCount) && row.length === (width ?? row.length));
  for (const { method, depth, gates, equalities, clauses } of records.map(fieldsOf)) {
    signalCount += Array.isArray(gates) ? gates.length : 0;
    if (typeof method !== 'string' || !isBelow(depth, Infinity)) return undefined;
    if (!areRows(gates, 2) || !areRows(equalities, 3) || !areRows(clauses)) return undefined;
    steps.push({
      method: method as Method,
      depth,
      gates: gates as [Edge, Edge][],
      equalities: equalities.map(([signal, replacement, kept]) => ({ signal, replacement, kept: kept > 0 })),
      clauses,
    });
  }
  return { steps, signalCount };
}

export function readModel(record: unknown, history: History, problem: SafetyProblem): Model | undefined {
  const { nodes, targets, neverTrue, signals } = fieldsOf(record);
  if (!isWholeList(nodes, Infinity, LEAST_CODE) || !isWholeList(targets) || !isWellFormed({ nodes, targets }))
    return undefined;
  if (!isWholeList(signals, 2 * history.signalCount, NO_EDGE) || !isWholeList(neverTrue, 2 * signals.length))
    return undefined;
  const model = unpackModel({ nodes, targets, neverTrue, signals }, history);
  const { aig } = model;
  const fits =
    aig.size === 1 + nodes.length / 2 &&
    aig.size === signals.length &&
    aig.inputs.length === problem.aig.inputs.length &&
    targets.length === problem.targets.length &&
    aig.latches.every(({ node }) => problem.aig.isLatch(nodeOf(signals[node])));
  return fits ? model : undefined;
}

export function failureRecord({ target, trace, method }: Failure): object {
  return { target, method, start: bitsText(trace.start), inputs: trace.inputs.map(bitsText) };
}

/** Also undefined unless the run raises its target. */
export function readFailure(record: unknown, { aig, targets }: SafetyProblem): Failure | undefined {
  const { target, method, ...run } = fieldsOf(record);
  const [start, inputs] = [
    readBits(run.start, aig.latches.length),
    readVectors(run.inputs, aig.inputs.length),
  ];
  if (!isBelow(target, targets.length) || typeof method !== 'string' || !start || !inputs) return undefined;
  if (aig.latches.some(({ init }, index) => init !== X && init !== start[index])) return undefined;
  const values = new Int32Array(aig.size);
  let state: readonly number[] = start;
  for (const vector of inputs) {
    for (let node = 1; node < aig.size; node++) {
      values[node] = aig.isAnd(node)
        ? mapEdge(values, aig.left(node)) & mapEdge(values, aig.right(node))
        : (aig.isLatch(node) ? state : vector)[aig.indexOf(node)];
    }
    state = aig.latches.map(({ next }) => mapEdge(values, next));
  }
  if (inputs.length === 0 || mapEdge(values, targets[target]) === FALSE) return undefined;
  return { target, method: method as Failure['method'], trace: { start, inputs } };
}
