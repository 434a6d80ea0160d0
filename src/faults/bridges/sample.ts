/** Random pairs of nets, for when no layout says which are neighbours. */
import { range } from '../../core/arrays.js';
import { Random } from '../../core/random.js';
import type { Net, Netlist } from '../../netlist/netlist.js';
import { faninsOf } from '../../netlist/netlist.js';
import { Places } from '../places.js';
import type { NetPair } from './bridge.js';

/** The undriven nets and all that depend on them, in any cycle. A bridge would let an output see what no test sets. */
export function floatingNets(netlist: Netlist): Set<number> {
  const floating = new Set<number>(netlist.undriven);
  if (floating.size === 0) return floating;
  const readers = netlist.names.map((): number[] => []);
  for (const net of readers.keys()) for (const fanin of faninsOf(netlist, net)) readers[fanin].push(net);
  for (const net of floating) for (const reader of readers[net]) floating.add(reader);
  return floating;
}

/** `size` different pairs, each as likely as any other, or all if there are no more. Each net is a place for a defect, and none is floating. */
export function samplePairs(netlist: Netlist, size: number, seed: number): NetPair[] {
  const floating = floatingNets(netlist);
  const places = new Places(netlist);
  const nets = range(netlist.names.length).filter((net) => places.hasNet(net) && !floating.has(net)) as Net[];
  if (size >= (nets.length * (nets.length - 1)) / 2)
    return nets.flatMap((a, index) => nets.slice(index + 1).map((b): NetPair => [a, b]));
  const random = new Random(seed);
  const pairs = new Map<number, NetPair>();
  while (pairs.size < size) {
    const [i, j] = [random.below(nets.length), random.below(nets.length)];
    if (i < j) pairs.set(i * nets.length + j, [nets[i], nets[j]]);
  }
  return [...pairs.values()];
}
