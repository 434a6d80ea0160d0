/** The part of a scan circuit that some defects can change, with all that it reads, as a circuit of its own. */
import { range } from '../core/arrays.js';
import type { Net, Netlist, Port } from '../netlist/netlist.js';
import { firstGate, Kind } from '../netlist/netlist.js';
import type { Defect, Line } from './defect.js';
import { changedLines } from './defect.js';

/** What a thread needs of a circuit under scan. */
export interface ScanLogic extends Pick<Netlist, 'kinds' | 'faninStart' | 'fanins' | 'covers'> {
  readonly firstGate: number;
  /** By net: 1 if an output or a flip-flop reads it. */
  readonly observed: Uint8Array;
}

export function scanLogicOf(netlist: Netlist): ScanLogic {
  const { kinds, faninStart, fanins, covers } = netlist;
  const observed = new Uint8Array(kinds.length);
  for (const { net } of netlist.outputs) observed[net] = 1;
  for (const { next } of netlist.flipFlops) observed[next] = 1;
  return { kinds, faninStart, fanins, covers, firstGate: firstGate(netlist), observed };
}

export interface Cone {
  /** It has no flip-flops and no names. A pattern detects a defect here exactly if it does so in the whole circuit. */
  readonly netlist: Netlist;
  readonly defects: readonly Defect[];
  /** By input: its net in the whole circuit. */
  readonly sources: Int32Array;
}

/** A cone costs time for its own nets only. */
export class Cones {
  /** The gates that read net n are `readers[readerStart[n]]` up to `readers[readerStart[n + 1]]`. */
  private readonly readerStart: Int32Array;
  private readonly readers: Int32Array;
  /** By net: the number of the last cone that had it, and its net there. */
  private readonly marks: Int32Array;
  private readonly images: Int32Array;
  private count = 0;

  constructor(private readonly logic: ScanLogic) {
    const { faninStart, fanins, firstGate: gates } = logic;
    const nets = logic.kinds.length;
    const start = (this.readerStart = new Int32Array(nets + 1));
    for (let pin = faninStart[gates]; pin < faninStart[nets]; pin++) start[fanins[pin]]++;
    for (let net = 0; net < nets; net++) start[net + 1] += start[net];
    this.readers = new Int32Array(start[nets]);
    for (let gate = gates; gate < nets; gate++)
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
        this.readers[--start[fanins[pin]]] = gate;
    this.marks = new Int32Array(nets);
    this.images = new Int32Array(nets);
  }

  around(defects: readonly Defect[]): Cone {
    const { logic, images } = this;
    const { nets, seen } = this.collect(defects);
    const kinds = new Uint8Array(nets.length).fill(Kind.Input);
    const faninStart = new Int32Array(nets.length + 1);
    const fanins: number[] = [];
    let sources = 0;
    nets.forEach((net, image) => {
      images[net] = image;
      if (net < logic.firstGate) sources++;
      else {
        kinds[image] = logic.kinds[net];
        for (let pin = logic.faninStart[net]; pin < logic.faninStart[net + 1]; pin++)
          fanins.push(images[logic.fanins[pin]]);
      }
      faninStart[image + 1] = fanins.length;
    });
    const outputs: Port[] = [];
    const observe = (net: Net): number => outputs.push({ name: String(outputs.length), net }) - 1;
    for (const net of seen) observe(images[net] as Net);
    const imageOf = (line: Line): Line => {
      const net = images[line.net] as Net;
      if (line.kind === 'stem') return { kind: 'stem', net };
      if (!this.entersGate(line)) return { kind: 'output', net, output: observe(net) };
      const reader = images[line.reader] as Net;
      return { kind: 'pin', net, reader, pin: faninStart[reader] + line.pin - logic.faninStart[line.reader] };
    };
    const placed = defects.map(({ lines, tables }) => ({ lines: lines.map(imageOf), tables }));
    const all = Array.from(nets);
    const netlist: Netlist = {
      name: 'cone',
      names: all.map(() => ''),
      kinds,
      faninStart,
      fanins: new Int32Array(fanins),
      covers: all.map((net) => logic.covers[net]),
      inputs: range(sources) as Net[],
      outputs,
      flipFlops: [],
      undriven: [],
      properties: { bad: [], constraints: [], justice: [], fairness: [] },
      declaresInit: true,
      notes: [],
    };
    return { netlist, defects: placed, sources: nets.subarray(0, sources) };
  }

  private entersGate(line: Line): line is Extract<Line, { kind: 'pin' }> {
    return line.kind === 'pin' && line.reader >= this.logic.firstGate;
  }

  /** The cone's nets in their order, and the observed ones that a defect can change. */
  private collect(defects: readonly Defect[]): { nets: Int32Array; seen: number[] } {
    const { logic, marks, readerStart, readers } = this;
    const mark = ++this.count;
    const nets: number[] = [];
    const add = (net: number): void => {
      if (marks[net] !== mark) nets.push(net);
      marks[net] = mark;
    };
    for (const defect of defects) {
      for (const line of changedLines(defect)) {
        if (line.kind === 'stem') add(line.net);
        else if (this.entersGate(line)) add(line.reader);
      }
    }
    // The list grows while it is read.
    for (const net of nets) for (let at = readerStart[net]; at < readerStart[net + 1]; at++) add(readers[at]);
    const seen = nets.filter((net) => logic.observed[net] === 1);
    for (const { lines } of defects) for (const { net } of lines) add(net);
    for (const net of nets) {
      if (net < logic.firstGate) continue;
      for (let pin = logic.faninStart[net]; pin < logic.faninStart[net + 1]; pin++) add(logic.fanins[pin]);
    }
    return { nets: new Int32Array(nets).sort(), seen };
  }
}
