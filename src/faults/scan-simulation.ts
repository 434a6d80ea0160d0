/** Fault simulation under full scan: 32 patterns at a time, and each defect only as far as its effect goes. */
import type { Budget } from '../core/budget.js';
import type { Net, Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';
import { wordAlgebra } from './algebras.js';
import type { Entry, FaultBook, FaultTest } from './book.js';
import type { Defect, Line } from './defect.js';
import { isBridge, TABLES } from './defect.js';
import { FaultyCycle } from './faulty-cycle.js';

/** What evaluating a gate costs, in the budget's ticks. */
const GATE_WORK = 8;

export class ScanSimulator {
  private readonly algebra;
  private readonly cycle: FaultyCycle<number>;
  /** By net. */
  private readonly good: number[];
  /** By net: the patterns in which an observer would see its inversion, if `hasSight` is 1. */
  private readonly sight: Int32Array;
  private readonly hasSight: Uint8Array;
  /** By net: the pin of a gate, if nothing else reads the net. */
  private readonly onlyPin: (Extract<Line, { kind: 'pin' }> | undefined)[];

  constructor(
    private readonly netlist: Netlist,
    private readonly budget: Budget,
  ) {
    this.algebra = wordAlgebra(netlist);
    this.cycle = new FaultyCycle(netlist, this.algebra);
    const { names, faninStart, fanins } = netlist;
    const { observers, spread } = this.cycle;
    this.good = names.map(() => 0);
    this.sight = new Int32Array(names.length);
    this.hasSight = new Uint8Array(names.length);
    const pinCounts = new Int32Array(names.length);
    for (const net of fanins) pinCounts[net]++;
    this.onlyPin = spread.readers.map(([reader], net) =>
      pinCounts[net] === 1 && observers[net].length === 0
        ? {
            kind: 'pin',
            net: net as Net,
            reader: reader as Net,
            pin: fanins.indexOf(net, faninStart[reader]),
          }
        : undefined,
    );
  }

  /** `sources` has a word for each input, flip-flop and undriven net. */
  load(sources: readonly number[]): void {
    const { netlist, good, algebra, cycle } = this;
    sources.forEach((word, net) => (good[net] = word));
    for (let net = firstGate(netlist); net < good.length; net++)
      good[net] = algebra.gate(net, cycle.pinsOf(net, good));
    cycle.setGood(good);
    this.hasSight.fill(0);
    this.budget.spend(GATE_WORK * good.length);
  }

  /** The patterns that detect the defect. In one pattern, a bridge changes at most one of its nets. */
  private detections(defect: Defect): number {
    const { lines, tables } = defect;
    if (lines.length > 1 && !isBridge(defect)) return this.follow(defect);
    const { good } = this;
    const a = good[lines[0].net];
    const b = good[lines[lines.length - 1].net];
    let patterns = 0;
    for (let i = 0; i < lines.length; i++) {
      const line = lines[i];
      let wrong = this.algebra.table(tables[i], a, b) ^ good[line.net];
      if (line.kind !== 'stem' && this.cycle.observerOf(line) !== undefined) return wrong;
      if (line.kind === 'pin') wrong &= this.passing(line.reader, line.pin);
      if (wrong !== 0) patterns |= wrong & this.sightOf(line.kind === 'pin' ? line.reader : line.net);
    }
    return patterns;
  }

  /** Only the net at the end of a chain without fanout has to be followed through the circuit. */
  private sightOf(net: number): number {
    const { sight, hasSight, onlyPin } = this;
    if (hasSight[net] === 1) return sight[net];
    const chain = [];
    let end = net;
    for (let line = onlyPin[end]; line !== undefined && hasSight[end] === 0; line = onlyPin[end]) {
      chain.push(line);
      end = line.reader;
    }
    if (hasSight[end] === 0)
      sight[end] = this.follow({ lines: [{ kind: 'stem', net: end as Net }], tables: [TABLES.notFirst] });
    hasSight[end] = 1;
    for (const line of chain.reverse()) {
      sight[line.net] = sight[line.reader] & this.passing(line.reader, line.pin);
      hasSight[line.net] = 1;
    }
    return sight[net];
  }

  /** The patterns in which inverting the pin inverts its gate. */
  private passing(gate: number, pin: number): number {
    const pins = this.cycle.pinsOf(gate, this.good);
    pins[pin - this.netlist.faninStart[gate]] ^= -1;
    return this.algebra.gate(gate, pins) ^ this.good[gate];
  }

  private follow(defect: Defect): number {
    let patterns = 0;
    for (const [observer, value] of this.cycle.evaluate(defect))
      patterns |= value ^ this.cycle.goodAt(observer);
    this.budget.spend(GATE_WORK * (4 + 2 * this.cycle.changed.length));
    return patterns;
  }

  /** Records which of `candidates` the patterns detect, with as few patterns as a greedy choice needs. Returns the rest. */
  drop(
    book: FaultBook,
    candidates: readonly number[],
    method: string,
    testOf: (pattern: number) => FaultTest,
  ): number[] {
    this.budget.spend(GATE_WORK * candidates.length);
    let used = 0;
    const detected: [index: number, patterns: number][] = [];
    const rest = candidates.filter((index) => {
      const patterns = this.detections(book.defects[index]);
      if (patterns !== 0) detected.push([index, patterns]);
      if ((patterns & (patterns - 1)) === 0) used |= patterns;
      return patterns === 0;
    });
    const entries: Entry[] = [];
    for (const [index, patterns] of detected) {
      const pattern = 31 - Math.clz32(patterns & used || patterns);
      used |= 1 << pattern;
      book.record(index, (entries[pattern] ??= { verdict: 'testable', method, test: testOf(pattern) }));
    }
    return rest;
  }
}
