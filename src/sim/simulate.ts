/**
 * Three-valued simulation of a netlist, gate by gate. It shares nothing with the AIG or the solver, so it
 * can confirm what they find. A 0 or 1 holds for every value of the unknowns; an X may be pessimistic.
 */
import { ensure } from '../core/errors.js';
import type { Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { Cover, Netlist } from '../netlist/netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../netlist/netlist.js';

/** The outputs by cycle and output index. `start` is by flip-flop index, `inputs` by cycle and input index. */
export function simulate(
  netlist: Netlist,
  start: ArrayLike<Ternary>,
  inputs: readonly ArrayLike<Ternary>[],
): Ternary[][] {
  let state = start;
  return inputs.map((vector) => {
    const values = evaluateCycle(netlist, state, vector);
    state = nextState(netlist, values);
    return netlist.outputs.map(({ net }) => values[net]);
  });
}

/** The value of every net in one cycle. Undriven nets are X. */
export function evaluateCycle(
  netlist: Netlist,
  state: ArrayLike<Ternary>,
  inputs: ArrayLike<Ternary>,
): Ternary[] {
  ensure(state.length === netlist.flipFlops.length, 'a state has one value per flip-flop');
  ensure(inputs.length === netlist.inputs.length, 'a vector has one value per input');
  const values = new Array<Ternary>(netlist.names.length).fill(X);
  netlist.inputs.forEach((net, i) => (values[net] = inputs[i]));
  netlist.flipFlops.forEach(({ net }, i) => (values[net] = state[i]));
  for (let net = firstGate(netlist); net < values.length; net++)
    values[net] = evaluateGate(netlist, net, values);
  return values;
}

/** The state after the cycle that `evaluateCycle` gave `values` for. */
export function nextState(netlist: Netlist, values: readonly Ternary[]): Ternary[] {
  return netlist.flipFlops.map(({ next }) => values[next]);
}

function evaluateGate(netlist: Netlist, net: number, values: readonly Ternary[]): Ternary {
  const fanins = faninsOf(netlist, net);
  switch (kindOf(netlist, net)) {
    case Kind.Const0:
      return 0;
    case Kind.Const1:
      return 1;
    case Kind.Buf:
      return values[fanins[0]];
    case Kind.Not:
      return not(values[fanins[0]]);
    case Kind.And:
      return not(anyIs(0, fanins, values));
    case Kind.Nand:
      return anyIs(0, fanins, values);
    case Kind.Or:
      return anyIs(1, fanins, values);
    case Kind.Nor:
      return not(anyIs(1, fanins, values));
    case Kind.Xor:
      return parity(fanins, values);
    case Kind.Xnor:
      return not(parity(fanins, values));
    default: {
      const cover = netlist.covers[net];
      ensure(cover !== undefined, 'every other gate has a cover');
      return evaluateCover(cover, fanins, values);
    }
  }
}

function not(value: Ternary): Ternary {
  return value === X ? X : value === 0 ? 1 : 0;
}

function anyIs(wanted: Ternary, fanins: Int32Array, values: readonly Ternary[]): Ternary {
  let result: Ternary = 0;
  for (const fanin of fanins) {
    if (values[fanin] === wanted) return 1;
    if (values[fanin] === X) result = X;
  }
  return result;
}

function parity(fanins: Int32Array, values: readonly Ternary[]): Ternary {
  let result: Ternary = 0;
  for (const fanin of fanins) {
    if (values[fanin] === X) return X;
    if (values[fanin] === 1) result = not(result);
  }
  return result;
}

function evaluateCover({ cubes, value }: Cover, fanins: Int32Array, values: readonly Ternary[]): Ternary {
  let result = not(value);
  for (const cube of cubes) {
    const matched = matches(cube, fanins, values);
    if (matched === 1) return value;
    if (matched === X) result = X;
  }
  return result;
}

function matches(cube: string, fanins: Int32Array, values: readonly Ternary[]): Ternary {
  let result: Ternary = 1;
  for (let pin = 0; pin < cube.length; pin++) {
    if (cube[pin] === '-') continue;
    const value = values[fanins[pin]];
    if (value === X) result = X;
    else if ((value === 1) !== (cube[pin] === '1')) return 0;
  }
  return result;
}
