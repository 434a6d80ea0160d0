/** A flip-flop circuit as BLIF with two latches for each flip-flop, on the clock `clk`. */
import { seededRandom } from '../../bench/support/random.js';
import { NamePool } from '../../src/core/name-pool.js';
import { formatBlif } from '../../src/formats/blif/writer.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { faninsOf, firstGate } from '../../src/netlist/netlist.js';

export interface LatchOptions {
  /** How often a latch is tried for a move across a gate, forward or backward. No net changes its values. */
  readonly moves?: number;
  readonly seed?: number;
  /** The flip-flop whose master is transparent together with its slave. See `withoutSelfLoop`. */
  readonly wrong?: string;
}

interface Latch {
  readonly type: 'al' | 'ah';
  readonly fanins: readonly [string];
  readonly init: string;
}

interface Gate {
  readonly fanins: readonly string[];
  readonly rows: readonly string[];
}

type Nodes = Map<string, Latch | Gate>;

/** `netlist` names no clock. Moves need known start values. The slave has the name of its flip-flop. */
export function masterSlave(netlist: Netlist, { moves = 0, seed = 1, wrong }: LatchOptions = {}): string {
  const nodes: Nodes = new Map();
  const pool = new NamePool(netlist.names.concat(netlist.outputs.map(({ name }) => name)));
  if (pool.take('clk') !== 'clk') throw new Error('the circuit has a net clk already');
  const head: string[] = [];
  for (const block of formatBlif(netlist, 'latches.blif').split(/\n(?=\.)/)) {
    const [line, ...rows] = block.split('\n');
    const [keyword, ...words] = line.split(' ');
    if (keyword === '.names') nodes.set(words[words.length - 1], { fanins: words.slice(0, -1), rows });
    else if (keyword === '.latch') {
      const [data, name, init] = words;
      const master = pool.take(`${name}_m`);
      nodes.set(master, { type: name === wrong ? 'ah' : 'al', fanins: [data], init });
      nodes.set(name, { type: 'ah', fanins: [master], init });
    } else if (keyword !== '.end') head.push(block.replace(/^\.inputs/, '$& clk'));
  }
  moveLatches(nodes, pool, moves, seed);

  const used = new Set(moves === 0 ? nodes.keys() : netlist.outputs.map(({ name }) => name));
  for (const name of used) for (const fanin of nodes.get(name)?.fanins ?? []) used.add(fanin);
  const body = [...nodes].flatMap(([name, node]) => {
    if (!used.has(name)) return [];
    if ('type' in node) return `.latch ${node.fanins[0]} ${name} ${node.type} clk ${node.init}`;
    return [`.names ${[...node.fanins, name].join(' ')}`, ...node.rows];
  });
  return head.concat(body, '.end\n').join('\n');
}

/** The flip-flops that do not feed themselves within a cycle. As `wrong`, they make no transparent loop. */
export function withoutSelfLoop(netlist: Netlist): string[] {
  return netlist.flipFlops.flatMap(({ net, next }) => {
    const cone = new Set<number>([next]);
    for (const each of cone)
      if (each >= firstGate(netlist)) for (const fanin of faninsOf(netlist, each)) cone.add(fanin);
    return cone.has(net) ? [] : netlist.names[net];
  });
}

function valueOf({ rows }: Gate, pins: readonly string[]): string {
  const matches = rows.some((row) => pins.every((pin, index) => row[index] === '-' || row[index] === pin));
  return matches === (rows.at(0)?.endsWith('1') ?? true) ? '1' : '0';
}

function moveLatches(nodes: Nodes, pool: NamePool, moves: number, seed: number): void {
  const random = seededRandom(seed);
  const latches: string[] = [];
  const readers = new Map<string, string[]>();
  const put = (name: string, node: Latch | Gate): string => {
    nodes.set(name, node);
    if ('type' in node) latches.push(name);
    for (const fanin of node.fanins) readers.set(fanin, [...(readers.get(fanin) ?? []), name]);
    return name;
  };
  for (const [name, node] of nodes) put(name, node);
  const latchAt = (name: string): Latch | undefined => {
    const node = nodes.get(name);
    return node !== undefined && 'type' in node ? node : undefined;
  };

  const forward = (name: string, { type }: Latch): void => {
    const gate = nodes.get(name);
    if (gate === undefined || 'type' in gate) return;
    const before = gate.fanins.flatMap((fanin) => latchAt(fanin) ?? []).filter((each) => each.type === type);
    if (before.length < gate.fanins.length) return;
    const data = put(pool.take(`${name}_f`), { ...gate, fanins: before.map(({ fanins }) => fanins[0]) });
    const starts = before.map(({ init }) => init);
    put(name, { type, fanins: [data], init: valueOf(gate, starts) });
  };
  const backward = (name: string, { type, fanins: [data], init }: Latch): void => {
    const gate = nodes.get(data);
    if (gate === undefined || 'type' in gate) return;
    const starts = Array.from({ length: 32 }, () => gate.fanins.map(() => `${random(2)}`)).find(
      (pins) => valueOf(gate, pins) === init,
    );
    if (starts === undefined) return;
    const fanins = gate.fanins.map((fanin, pin) =>
      put(pool.take(`${fanin}_b`), { type, fanins: [fanin], init: starts[pin] }),
    );
    put(name, { ...gate, fanins });
  };
  for (let move = 0; move < moves && latches.length > 0; move++) {
    const name = latches[random(latches.length)];
    const [latch, after] = [latchAt(name), readers.get(name)];
    if (latch === undefined) continue;
    if (after !== undefined && random(3) > 0) forward(after[random(after.length)], latch);
    else backward(name, latch);
  }
}
