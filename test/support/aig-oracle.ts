/** Brute force on an AIG, for the engines that work below the netlist. */
import { X } from '../../src/core/types.js';
import { allVectors } from './oracle.js';

export const edgeValue = (values, edge) => values[edge >> 1] ^ (edge & 1);

/** The value of every node. */
function evaluateAig(aig, state, inputs) {
  const values = new Array(aig.size).fill(0);
  for (let node = 1; node < aig.size; node++) {
    if (aig.isAnd(node))
      values[node] = edgeValue(values, aig.left(node)) & edgeValue(values, aig.right(node));
    else values[node] = (aig.isInput(node) ? inputs : state)[aig.indexOf(node)];
  }
  return values;
}

const nextStateOf = (aig, values) => aig.latches.map(({ next }) => edgeValue(values, next));

/** The node values of each cycle of a run. */
export function runAig(aig, { start, inputs }) {
  let state = start;
  return inputs.map((vector) => {
    const values = evaluateAig(aig, state, vector);
    state = nextStateOf(aig, values);
    return values;
  });
}

/** Every cycle there is: its state's key, its node values, and the key of the state after it. */
export function allCycles(aig) {
  return allVectors(aig.latches.length).flatMap((state) =>
    allVectors(aig.inputs.length).map((inputs) => {
      const values = evaluateAig(aig, state, inputs);
      const isStart = aig.latches.every(({ init }, i) => init === X || init === state[i]);
      return { from: state.join(''), to: nextStateOf(aig, values).join(''), values, isStart };
    }),
  );
}

export function successors(all, cycles) {
  const states = new Set(cycles.map(({ to }) => to));
  return all.filter(({ from }) => states.has(from));
}

/** By node: its leader in the largest classes that hold by induction of `depth` steps. */
export function inductiveClasses(aig, depth) {
  const all = allCycles(aig);
  const first = all.find(({ isStart }) => isStart);
  let leaders = first.values.slice();
  const holds = ({ values }) => leaders.every((leader, node) => values[node] === edgeValue(values, leader));
  const split = ({ values }) => {
    const heads = new Map();
    leaders = leaders.map((leader, node) => {
      const key = 2 * (leader >> 1) + (values[node] ^ edgeValue(values, leader));
      if (!heads.has(key)) heads.set(key, 2 * node + (leader & 1));
      return heads.get(key) ^ (leader & 1);
    });
  };
  let base = all.filter(({ isStart }) => isStart);
  for (let frame = 0; frame < depth; frame++, base = successors(all, base)) base.forEach(split);
  for (;;) {
    let cycles = all;
    for (let frame = 0; frame < depth; frame++) cycles = successors(all, cycles.filter(holds));
    if (cycles.every(holds)) return leaders;
    cycles.forEach(split);
  }
}
