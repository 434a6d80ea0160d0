/**
 * Cuts a list of defects into the blocks that threads, shards and checkpoints deal in. The cut depends on the
 * circuit and the list alone. Stored files count on it, so it must not change within a format version.
 */
import type { Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';
import type { Defect } from './defect.js';
import { changedLines, isBridge } from './defect.js';

/** Fewer would share out unevenly, and each costs a set-up. */
const BLOCKS = 32;
/** A bridge's second net may lie anywhere, so a block of them has a large cone. */
const BRIDGE_BLOCKS = 16;
const MIN_SIZE = 256;
const MAX_SIZE = 8192;

/** The indexes of the defects. Those of a block lie close together, so they share logic and tests. */
export function blocksOf(netlist: Netlist, defects: readonly Defect[], size?: number): number[][] {
  const wanted = defects.some(isBridge) ? BRIDGE_BLOCKS : BLOCKS;
  size ??= Math.min(Math.max(Math.ceil(defects.length / wanted), MIN_SIZE), MAX_SIZE);
  const [ranks, gates] = [ranksOf(netlist), firstGate(netlist)];
  const keys = new Float64Array(defects.length);
  defects.forEach((defect, index) => {
    const line = changedLines(defect)[0];
    const net = line.kind === 'pin' && line.reader >= gates ? line.reader : line.net;
    keys[index] = ranks[net] * defects.length + index;
  });
  const blocks: number[][] = [];
  keys.sort().forEach((key, position) => {
    (blocks[Math.floor(position / size)] ??= []).push(key % defects.length);
  });
  return blocks;
}

/** By net: when a depth-first walk from the outputs meets it. A flip-flop's own cone comes soon after its reader's. */
function ranksOf(netlist: Netlist): Int32Array {
  const { names, faninStart, fanins, outputs, flipFlops } = netlist;
  const gates = firstGate(netlist);
  const ranks = new Int32Array(names.length);
  const roots: number[] = [...outputs, ...flipFlops].map(({ net }) => net).reverse();
  const stack: number[] = [];
  let rank = 0;
  for (let net = roots.pop(); net !== undefined; net = stack.pop() ?? roots.pop()) {
    if (ranks[net] !== 0) continue;
    ranks[net] = ++rank;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++)
      (net < gates ? roots : stack).push(fanins[pin]);
  }
  return ranks;
}
