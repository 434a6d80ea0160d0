/**
 * Three-valued evaluation of one cycle, gate by gate. It shares nothing with the AIG or the solver, so it
 * can confirm what they find. A 0 or 1 holds for every value of the unknowns; an X may be pessimistic.
 */
import { ensure } from '../core/errors.js';
import type { Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { Cover, Netlist } from './netlist.js';
import { firstGate, Kind, kindOf } from './netlist.js';

/** The value of every net in one cycle. Undriven nets are X. */
export function evaluateCycle(
  netlist: Netlist,
  state: ArrayLike<Ternary>,
  inputs: ArrayLike<Ternary>,
): Ternary[] {
  const values = new Array<Ternary>(netlist.names.length).fill(X);
  setSources(netlist, state, inputs, values);
  for (let net = firstGate(netlist); net < values.length; net++)
    values[net] = evaluateGate(netlist, net, values);
  return values;
}

/** The state after the cycle that `evaluateCycle` gave `values` for. */
export function nextState(netlist: Netlist, values: readonly Ternary[]): Ternary[] {
  return netlist.flipFlops.map(({ next }) => values[next]);
}

export function setSources(
  netlist: Netlist,
  state: ArrayLike<Ternary>,
  inputs: ArrayLike<Ternary>,
  values: Ternary[],
): void {
  ensure(state.length === netlist.flipFlops.length, 'a state has one value per flip-flop');
  ensure(inputs.length === netlist.inputs.length, 'a vector has one value per input');
  netlist.inputs.forEach((net, i) => (values[net] = inputs[i]));
  netlist.flipFlops.forEach(({ net }, i) => (values[net] = state[i]));
}

/** `values` is by net, and only the fanins are read. */
export function evaluateGate(netlist: Netlist, net: number, values: readonly Ternary[]): Ternary {
  switch (kindOf(netlist, net)) {
    case Kind.Const0:
      return 0;
    case Kind.Const1:
      return 1;
    case Kind.Buf:
    case Kind.Or:
      return anyIs(1, netlist, net, values);
    case Kind.Not:
    case Kind.Nor:
      return not(anyIs(1, netlist, net, values));
    case Kind.And:
      return not(anyIs(0, netlist, net, values));
    case Kind.Nand:
      return anyIs(0, netlist, net, values);
    case Kind.Xor:
      return parity(netlist, net, values);
    case Kind.Xnor:
      return not(parity(netlist, net, values));
    default: {
      const cover = netlist.covers[net];
      ensure(cover !== undefined, 'every other gate has a cover');
      return evaluateCover(cover, netlist, net, values);
    }
  }
}

function not(value: Ternary): Ternary {
  return value === X ? X : value === 0 ? 1 : 0;
}

function anyIs(
  wanted: Ternary,
  { faninStart, fanins }: Netlist,
  net: number,
  values: readonly Ternary[],
): Ternary {
  let result: Ternary = 0;
  for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
    if (values[fanins[pin]] === wanted) return 1;
    if (values[fanins[pin]] === X) result = X;
  }
  return result;
}

function parity({ faninStart, fanins }: Netlist, net: number, values: readonly Ternary[]): Ternary {
  let result: Ternary = 0;
  for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
    if (values[fanins[pin]] === X) return X;
    if (values[fanins[pin]] === 1) result = not(result);
  }
  return result;
}

function evaluateCover(
  { cubes, value }: Cover,
  netlist: Netlist,
  net: number,
  values: readonly Ternary[],
): Ternary {
  let result = not(value);
  for (const cube of cubes) {
    const matched = matches(cube, netlist, net, values);
    if (matched === 1) return value;
    if (matched === X) result = X;
  }
  return result;
}

function matches(
  cube: string,
  { faninStart, fanins }: Netlist,
  net: number,
  values: readonly Ternary[],
): Ternary {
  let result: Ternary = 1;
  for (let pin = 0; pin < cube.length; pin++) {
    if (cube[pin] === '-') continue;
    const value = values[fanins[faninStart[net] + pin]];
    if (value === X) result = X;
    else if ((value === 1) !== (cube[pin] === '1')) return 0;
  }
  return result;
}
