/**
 * Delay replaceability by brute force: trace containment of the clocked IMPL in SPEC, by subset construction.
 * Ports are matched by name, and start values are ignored. Beyond four flip-flops in SPEC there can be too many subsets.
 */
import type { Netlist } from '../../src/netlist/netlist.js';
import { allVectors, step } from './oracle.js';

interface Move {
  readonly response: string;
  readonly next: number;
}

/** By state, then by vector. Inputs and outputs are in the order of their names. */
function tableOf(netlist: Netlist): Move[][] {
  const inputNames = netlist.inputs.map((net) => netlist.names[net]);
  const sorted = [...inputNames].sort();
  const vectors = allVectors(sorted.length).map((bits) =>
    inputNames.map((name) => bits[sorted.indexOf(name)]),
  );
  return allVectors(netlist.flipFlops.length).map((state) =>
    vectors.map((vector) => {
      const { outputs, next } = step(netlist, state, vector);
      return {
        response: netlist.outputs
          .map(({ name }, i) => `${name}=${outputs[i]}`)
          .sort()
          .join(),
        next: next.reduce<number>((code, bit, i) => code | (bit << i), 0),
      };
    }),
  );
}

/** Whether some state of SPEC gives each response of each of `states`. */
function isContained(spec: Move[][], impl: Move[][], states: readonly number[]): boolean {
  // IMPL's state, and the states that SPEC can be in after the same response. A subset is the harder case.
  const seen = impl.map((): bigint[] => []);
  const queue = states.map((state) => ({ state, possible: [...spec.keys()] }));
  for (const { state, possible } of queue) {
    const set = possible.reduce((bits, each) => bits | (1n << BigInt(each)), 0n);
    if (seen[state].some((other) => (other & set) === other)) continue;
    seen[state].push(set);
    for (const [vector, { response, next }] of impl[state].entries()) {
      const moves = possible.map((each) => spec[each][vector]).filter((move) => move.response === response);
      if (moves.length === 0) return false;
      queue.push({ state: next, possible: [...new Set(moves.map((move) => move.next))] });
    }
  }
  return true;
}

/** The smallest n up to `maxDelay` for which IMPL is an n-delay replacement of SPEC, or Infinity. */
export function smallestDelay(spec: Netlist, impl: Netlist, maxDelay: number): number {
  const [specTable, implTable] = [tableOf(spec), tableOf(impl)];
  let states = [...implTable.keys()];
  for (let delay = 0; delay <= maxDelay; delay++) {
    if (isContained(specTable, implTable, states)) return delay;
    states = [...new Set(states.flatMap((state) => implTable[state].map(({ next }) => next)))];
  }
  return Infinity;
}
