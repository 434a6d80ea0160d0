/**
 * Untestable bridges without search (Syal, Hsiao, Doreswamy and Chakravarty, "Efficient Implication-Based
 * Untestable Bridge Fault Identifier"), in one time frame. It shows that while both circuits are in the same
 * state, no output and no flip-flop input differs; so they stay in the same state, and the good circuit's
 * constants hold in both.
 */
import type { Budget } from '../../core/budget.js';
import type { Bit, Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import type { Edge } from '../../netlist/aig.js';
import { notIf } from '../../netlist/aig.js';
import type { Netlist } from '../../netlist/netlist.js';
import { controllingValue, faninsOf, kindOf } from '../../netlist/netlist.js';
import { aigOf } from '../../netlist/to-aig.js';
import { evaluateGate } from '../../netlist/evaluate.js';
import type { FaultBook } from '../book.js';
import type { Defect } from '../defect.js';
import { Spread } from '../spread.js';
import { constantSets } from './controllability.js';
import { Implier } from './implier.js';

/** What following an effect through a gate costs, in the budget's ticks. */
const GATE_WORK = 20;

/** Precondition: every defect of the book is a bridge that closes no loop. */
export function proveByConflicts(netlist: Netlist, book: FaultBook, budget: Budget): void {
  const { aig, edges } = aigOf(netlist);
  for (const constants of constantSets(aig, book.model, budget)) {
    const analysis = new Analysis(netlist, edges, new Implier(aig, constants, budget), budget);
    for (const index of book.open()) {
      if (analysis.isUntestable(book.defects[index]))
        book.record(index, { verdict: 'untestable', method: 'implications' });
    }
  }
}

class Analysis {
  private readonly spread: Spread;
  /** The nets that an output or a flip-flop reads. */
  private readonly observed: ReadonlySet<number>;
  /** By net: room for the faulty values that a gate reads. */
  private readonly pins: Ternary[];

  constructor(
    private readonly netlist: Netlist,
    private readonly edges: readonly Edge[],
    private readonly implier: Implier,
    private readonly budget: Budget,
  ) {
    this.spread = new Spread(netlist);
    this.observed = new Set([
      ...netlist.outputs.map(({ net }) => net),
      ...netlist.flipFlops.map(({ next }) => next),
    ]);
    this.pins = netlist.names.map(() => X);
  }

  /** A bridge acts when its nets differ, and then changes at most one of them: the site. */
  isUntestable({ lines, tables }: Defect): boolean {
    const nets = lines.map(({ net }) => net);
    return ([0, 1] as const).every((first) => {
      const driven = [first, first === 0 ? 1 : 0] as const;
      const row = driven[0] + 2 * driven[1];
      const site = tables.findIndex((table, line) => ((table >> row) & 1) !== driven[line]);
      if (site < 0) return true;
      const excitation = nets.map((net, line) => this.edgeFor(net, driven[line]));
      if (!this.implier.imply([...excitation, ...this.sideValues(nets[site])])) return true;
      return !this.mayBeSeen(nets[site], driven[1 - site]);
    });
  }

  /** What the side inputs must be on the way to the nearest fanout stem, output or flip-flop. */
  private sideValues(site: number): Edge[] {
    const { readers } = this.spread;
    const needed: Edge[] = [];
    for (let net = site; readers[net].length === 1 && !this.observed.has(net); net = readers[net][0]) {
      const controlling = controllingValue(kindOf(this.netlist, readers[net][0]));
      if (controlling === undefined) continue;
      const value = controlling === 0 ? 1 : 0;
      for (const side of faninsOf(this.netlist, readers[net][0]))
        if (side !== net) needed.push(this.edgeFor(side, value));
    }
    return needed;
  }

  /** An effect ends at a gate whose faulty value is known, and is the implied good one. */
  private mayBeSeen(site: number, value: Bit): boolean {
    const { netlist, spread, pins, observed } = this;
    if (observed.has(site)) return true;
    const faulty = new Map<number, Ternary>([[site, value]]);
    spread.scheduleReaders(site);
    for (let gate = spread.next(); gate !== undefined; gate = spread.next()) {
      this.budget.spend(GATE_WORK);
      for (const fanin of faninsOf(netlist, gate)) pins[fanin] = faulty.get(fanin) ?? this.goodValue(fanin);
      const result = evaluateGate(netlist, gate, pins);
      if (result !== X && result === this.goodValue(gate)) continue;
      if (observed.has(gate)) {
        spread.clear();
        return true;
      }
      faulty.set(gate, result);
      spread.scheduleReaders(gate);
    }
    return false;
  }

  private goodValue(net: number): Ternary {
    return this.implier.valueOf(this.edges[net]);
  }

  private edgeFor(net: number, value: Bit): Edge {
    return notIf(this.edges[net], 1 - value);
  }
}
