/**
 * Testability by brute force: the defect is injected, and every state and input vector is tried. It shares
 * nothing with the engines but the types. An undriven net has the same value in both circuits.
 */
import type { Bit, Ternary } from '../../src/core/types.js';
import type { FaultTest } from '../../src/faults/book.js';
import type { Defect, FaultModel, Line } from '../../src/faults/defect.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import type { Cycle, Vector } from './oracle.js';
import { allVectors, evaluateGate, step } from './oracle.js';

/** One cycle of the faulty circuit. `free` has the inputs, then the undriven nets; missing ones are 0. */
export function faultyStep(netlist: Netlist, defect: Defect | undefined, state: Vector, free: Vector): Cycle {
  const inputs = free.slice(0, netlist.inputs.length);
  const good = step(netlist, state, inputs, free.slice(inputs.length));
  if (defect === undefined) return good;
  // No line of a defect depends on another, so what drives them is as without the defect.
  const { lines, tables } = defect;
  const row = good.values[lines[0].net] + 2 * good.values[lines[lines.length - 1].net];
  const carried = (isHere: (line: Line) => boolean, driven: Bit): Bit => {
    const index = lines.findIndex(isHere);
    return index < 0 ? driven : (((tables[index] >> row) & 1) as Bit);
  };
  const values: Bit[] = [];
  const pinsOf = (net: number): Bit[] => {
    const pins: Bit[] = [];
    for (let pin = netlist.faninStart[net]; pin < netlist.faninStart[net + 1]; pin++)
      pins.push(carried((line) => line.kind === 'pin' && line.pin === pin, values[netlist.fanins[pin]]));
    return pins;
  };
  const sources = inputs.length + state.length + netlist.undriven.length;
  for (let net = 0; net < netlist.names.length; net++) {
    const driven =
      net < sources ? good.values[net] : evaluateGate(netlist.kinds[net], pinsOf(net), netlist.covers[net]);
    values.push(carried((line) => line.kind === 'stem' && line.net === net, driven));
  }
  return {
    values,
    outputs: netlist.outputs.map(({ net }, output) =>
      carried((line) => line.kind === 'output' && line.output === output, values[net]),
    ),
    next: netlist.flipFlops.map(({ net }) => pinsOf(net)[0]),
  };
}

interface Move {
  readonly response: string;
  readonly next: number;
}

const codeOf = (state: Vector): number => state.reduce<number>((code, bit, i) => code | (bit << i), 0);

/** By state, then by vector. */
function tableOf(netlist: Netlist, defect: Defect | undefined): Move[][] {
  const vectors = allVectors(netlist.inputs.length + netlist.undriven.length);
  return allVectors(netlist.flipFlops.length).map((state) =>
    vectors.map((vector) => {
      const { outputs, next } = faultyStep(netlist, defect, state, vector);
      return { response: outputs.join(''), next: codeOf(next) };
    }),
  );
}

const goodTables = new WeakMap<Netlist, Move[][]>();

/** By state of `table`: a number that exactly the equivalent states share. */
function equivalenceClasses(table: readonly (readonly Move[])[]): number[] {
  let classes = table.map(() => 0);
  for (let size = 1; ;) {
    const keys = table.map((moves) =>
      moves.map(({ response, next }) => `${response}:${classes[next]}`).join(),
    );
    const distinct = [...new Set(keys)];
    if (distinct.length === size) return classes;
    size = distinct.length;
    classes = keys.map((key) => distinct.indexOf(key));
  }
}

/** Every way to fill in the unknown values. */
function completions(start: readonly Ternary[]): Vector[] {
  return start.reduce<Vector[]>(
    (states, value) =>
      states.flatMap((state) =>
        (value === 0 || value === 1 ? [value] : ([0, 1] as const)).map((bit) => [...state, bit]),
      ),
    [[]],
  );
}

export function isTestable(netlist: Netlist, defect: Defect, model: FaultModel): boolean {
  const good = goodTables.get(netlist) ?? tableOf(netlist, undefined);
  goodTables.set(netlist, good);
  const faulty = tableOf(netlist, defect);
  if (model === 'scan') {
    return good.some((moves, state) =>
      moves.some(
        ({ response, next }, i) => response !== faulty[state][i].response || next !== faulty[state][i].next,
      ),
    );
  }
  const offset = good.length;
  const shifted = faulty.map((moves) =>
    moves.map(({ response, next }) => ({ response, next: next + offset })),
  );
  const classes = equivalenceClasses([...good, ...shifted]);
  if (model === 'unknown') return !classes.slice(0, offset).some((each) => classes.includes(each, offset));
  return completions(netlist.flipFlops.map(({ init }) => init))
    .map(codeOf)
    .some((state) => classes[state] !== classes[offset + state]);
}

/**
 * Under `unknown` the test has to tell every pair of states apart. Otherwise both circuits begin in its start,
 * however that is filled in, and under `reset` that has to be a start of the netlist.
 */
export function detects(netlist: Netlist, defect: Defect, model: FaultModel, test: FaultTest): boolean {
  const responseOf = (injected: Defect | undefined, start: Vector): string => {
    let state = start;
    const cycles = test.inputs.map((inputs) => {
      const { outputs, next } = faultyStep(netlist, injected, state, inputs);
      state = next;
      return [...outputs, ...(model === 'scan' ? next : [])].join('');
    });
    return cycles.join();
  };
  if (model === 'unknown') {
    const states = allVectors(netlist.flipFlops.length);
    const good = new Set(states.map((state) => responseOf(undefined, state)));
    return states.every((state) => !good.has(responseOf(defect, state)));
  }
  const isAllowed =
    model === 'scan'
      ? test.inputs.length === 1
      : netlist.flipFlops.every(({ init }, i) => (init !== 0 && init !== 1) || init === test.start[i]);
  return (
    isAllowed &&
    completions(test.start).every((state) => responseOf(undefined, state) !== responseOf(defect, state))
  );
}
