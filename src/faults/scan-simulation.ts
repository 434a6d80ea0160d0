/** Fault simulation under full scan: 32 patterns at a time, and each defect only as far as its effect goes. */
import type { Budget } from '../core/budget.js';
import type { Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';
import { wordAlgebra } from './algebras.js';
import type { Entry, FaultBook, FaultTest } from './book.js';
import type { Defect } from './defect.js';
import { FaultyCycle } from './faulty-cycle.js';

/** What evaluating a gate costs, in the budget's ticks. */
const GATE_WORK = 8;

export class ScanSimulator {
  private readonly algebra;
  private readonly cycle: FaultyCycle<number>;

  constructor(
    private readonly netlist: Netlist,
    private readonly budget: Budget,
  ) {
    this.algebra = wordAlgebra(netlist);
    this.cycle = new FaultyCycle(netlist, this.algebra);
  }

  /** `sources` has a word for each input, flip-flop and undriven net. */
  load(sources: readonly number[]): void {
    const { netlist } = this;
    const values = sources.slice();
    const { faninStart, fanins } = netlist;
    const pins: number[] = [];
    for (let net = firstGate(netlist); net < netlist.names.length; net++) {
      pins.length = 0;
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) pins.push(values[fanins[pin]]);
      values.push(this.algebra.gate(net, pins));
    }
    this.cycle.setGood(values);
    this.budget.spend(GATE_WORK * values.length);
  }

  /** The patterns that detect the defect. */
  detections(defect: Defect): number {
    let patterns = 0;
    for (const [observer, value] of this.cycle.evaluate(defect))
      patterns |= value ^ this.cycle.goodAt(observer);
    this.budget.spend(GATE_WORK * (4 + 2 * this.cycle.changed.length));
    return patterns;
  }

  /** Records which of `candidates` the patterns detect, with as few patterns as a greedy choice needs. Returns the rest. */
  drop(book: FaultBook, candidates: readonly number[], method: string, testOf: (pattern: number) => FaultTest): number[] {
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
