/** Which pairs of nets are joined by a combinational path. One pass over the gates follows 32 nets at once. */
import type { Netlist } from '../../netlist/netlist.js';
import { firstGate } from '../../netlist/netlist.js';

const WIDTH = 32;

/** By pair. Nets are numbered in evaluation order, so only the lower one can be upstream. */
export function findFeedback(netlist: Netlist, pairs: readonly (readonly [number, number])[]): boolean[] {
  const { names } = netlist;
  const pairsFrom = new Map<number, number[]>();
  pairs.forEach((pair, index) => {
    const indexes = pairsFrom.get(Math.min(...pair)) ?? [];
    indexes.push(index);
    pairsFrom.set(Math.min(...pair), indexes);
  });
  const sources = [...pairsFrom].sort(([a], [b]) => a - b);
  const feedback = pairs.map(() => false);
  const reached = new Int32Array(names.length);
  for (let first = 0; first < sources.length; first += WIDTH) {
    const group = sources.slice(first, first + WIDTH);
    reached.fill(0);
    group.forEach(([net], bit) => (reached[net] = 1 << bit));
    spread(netlist, reached, group[0][0]);
    group.forEach(([, indexes], bit) => {
      for (const index of indexes) feedback[index] = ((reached[Math.max(...pairs[index])] >>> bit) & 1) === 1;
    });
  }
  return feedback;
}

/** Gives each gate from `lowest` on the bits of its fanins. */
function spread(netlist: Netlist, reached: Int32Array, lowest: number): void {
  const { faninStart, fanins } = netlist;
  let gate = Math.max(lowest, firstGate(netlist));
  for (let pin = faninStart[gate]; gate < reached.length; gate++) {
    let bits = reached[gate];
    for (const end = faninStart[gate + 1]; pin < end; pin++) bits |= reached[fanins[pin]];
    reached[gate] = bits;
  }
}
