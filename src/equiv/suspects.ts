/**
 * Hints at where IMPL parts from SPEC. A wrong output is traced back through gates and flip-flops, as far as
 * flip-flops and namesakes that agree with their partners. The bug lies on that trail in every failing run, and near its far end.
 */
import { countOnes } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import { causesOf } from '../netlist/causes.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../netlist/netlist.js';
import { unpadded } from '../netlist/spare-inputs.js';
import type { CircuitPair, Product } from '../problem/product.js';
import { WORDS } from '../sim/parallel.js';
import type { Partner } from './partners.js';
import { Partners } from './partners.js';
import type { DifferingRun, Frame, Samples } from './samples.js';
import { lanesOf, sampleAround } from './samples.js';

/** One of the user's nets of IMPL, in one cycle of the counterexample. */
export interface Lead {
  readonly net: number;
  readonly cycle: number;
  readonly value: Bit;
  /** With the partner's own value. */
  readonly partner: (Partner & { readonly value: Bit }) | undefined;
  /** It has no partner, or disagrees with it. */
  readonly isAstray: boolean;
}

export interface Diagnosis {
  /** The likeliest first, each in the first cycle in which it is astray. A flip-flop stands for its start value. */
  readonly suspects: readonly Lead[];
  /** From the output backwards. */
  readonly trail: readonly Lead[];
  /** Earlier cycles were not examined. */
  readonly firstCycle: number;
}

const MAX_SUSPECTS = 5;
/** What a failing run counts against a net that agrees with its partner in it. A wrong net may do so by chance. */
const AGREEING_WEIGHT = 0.99;
/** For each word. After so many nets, no more runs are taken up, and after four times as many the trails end. */
const MAX_VISITS = 6_000;

/** Undefined if the budget ends first. */
export function diagnose(
  pair: CircuitPair,
  product: Product,
  run: DifferingRun,
  seed: number,
  budget: Budget,
): Diagnosis | undefined {
  let diagnosis: Diagnosis | undefined;
  untilStopped(() => {
    budget.check();
    const samples = sampleAround(product, run, seed, budget);
    const tracer = new Tracer(
      pair,
      product,
      samples,
      new Partners(pair, product, samples.frames, run.output),
    );
    for (let word = 0; word < WORDS; word++) tracer.traceBack(word, budget);
    diagnosis = { suspects: tracer.suspects(), trail: tracer.trail, firstCycle: samples.firstCycle };
  });
  return diagnosis;
}

/** The user's net that `net` is, or stands for in some phases. -1 for a net that only the model has. */
function ownNet(netlist: Netlist, net: number): number {
  const { phased, inputs } = unpadded(netlist);
  if (net < netlist.inputs.length) return net < inputs.length ? net : -1;
  if (phased === undefined) return net;
  const spares = netlist.inputs.length - inputs.length;
  const drawn = phased.carries[net - spares];
  return drawn < 0 ? -1 : phased.nets[drawn] + spares;
}

/** The highest net below `end` that has lanes, or -1. */
function lastPending(pending: Int32Array, end: number): number {
  let net = end - 1;
  while (net >= 0 && pending[net] === 0) net--;
  return net;
}

class Tracer {
  readonly trail: Lead[] = [];
  /** By net: the failing runs whose trail comes to it, and those in which it is astray there. */
  private readonly reached: Int32Array;
  private readonly astray: Int32Array;

  constructor(
    private readonly pair: CircuitPair,
    private readonly product: Product,
    private readonly samples: Samples,
    private readonly partners: Partners,
  ) {
    this.reached = new Int32Array(pair.impl.names.length);
    this.astray = new Int32Array(pair.impl.names.length);
  }

  /** Follows the failing runs in 32 lanes. */
  traceBack(word: number, budget: Budget): void {
    const { pair, partners, samples } = this;
    const { impl, ports } = pair;
    const [size, gates] = [impl.names.length, firstGate(impl)];
    // By net: lanes. The last two keep a net from counting twice in one run.
    let [pending, earlier] = [new Int32Array(size), new Int32Array(size)];
    const [reached, astray] = [new Int32Array(size), new Int32Array(size)];
    const seen = new Set<number>();
    let visits = 0;
    for (let index = samples.frames.length - 1; index >= 0 && visits < 4 * MAX_VISITS; index--) {
      const frame = samples.frames[index];
      budget.spend(size >> 2);
      const begins = frame.begins[word];
      const valuesOf = (net: number): number => lanesOf(frame, this.product.implEdges[net], word);
      for (const { output, lanes } of frame.failures.filter((failure) => failure.word === word))
        pending[impl.outputs[ports.outputs[output]].net] |=
          visits < MAX_VISITS ? lanes : lanes & Number(word === 0);
      for (let net = lastPending(pending, size); net >= 0; net = lastPending(pending, net)) {
        const lanes = pending[net];
        visits++;
        const partner = partners.of(net);
        const open = partner === undefined ? lanes : lanes & ~partners.agreeing(frame, word, net, partner);
        const own = ownNet(impl, net);
        if (own >= 0) {
          const counted = net < gates ? begins : -1;
          this.reached[own] += countOnes(lanes & counted & ~reached[own]);
          this.astray[own] += countOnes(open & counted & ~astray[own]);
          seen.add(own);
          reached[own] |= lanes & counted;
          astray[own] |= open & counted;
          if (word === 0 && (lanes & 1) === 1)
            this.trail.push(this.leadOf(own, frame, samples.firstCycle + index));
        }
        // A gate's likeness may be chance, and so clears nothing behind it.
        const followed = net < gates || partners.isNamed(net) ? open : lanes;
        if (followed === 0) continue;
        const fanins = faninsOf(impl, net);
        if (net >= gates)
          causesOf(impl, net, valuesOf).forEach((causes, pin) => (pending[fanins[pin]] |= followed & causes));
        else if (fanins.length > 0) earlier[fanins[0]] |= followed & ~begins;
      }
      for (const net of seen) {
        reached[net] &= ~begins;
        astray[net] &= ~begins;
      }
      [pending, earlier] = [earlier, pending.fill(0)];
    }
  }

  suspects(): Lead[] {
    const { reached, astray } = this;
    const earliest = new Map<number, Lead>();
    for (const lead of this.trail) {
      if (this.canBeAtFault(lead) && (lead.isAstray || earliest.get(lead.net)?.isAstray !== true))
        earliest.set(lead.net, lead);
    }
    const score = ({ net }: Lead): number => astray[net] + AGREEING_WEIGHT * (reached[net] - astray[net]);
    const ranked = [...earliest.values()].sort(
      (a, b) => score(b) - score(a) || a.cycle - b.cycle || a.net - b.net,
    );
    // A wrong gate that happens to have a partner shows only in the gate that reads it.
    const feeders = ranked
      .slice(0, 1)
      .flatMap(({ net }) =>
        Array.from(faninsOf(this.pair.impl, net), (fanin) =>
          reached[fanin] < reached[net] ? [] : (earliest.get(fanin) ?? []),
        ).flat(),
      );
    return [...new Set([...ranked.slice(0, 1), ...feeders, ...ranked.slice(1, MAX_SUSPECTS)])].slice(
      0,
      MAX_SUSPECTS,
    );
  }

  private canBeAtFault({ net, cycle, partner, isAstray }: Lead): boolean {
    const { impl } = this.pair;
    if (kindOf(impl, net) !== Kind.FlipFlop)
      return net >= firstGate(impl) && (isAstray || !this.partners.isNamed(net));
    return (
      cycle === 0 &&
      isAstray &&
      (partner !== undefined || impl.flipFlops[net - impl.inputs.length].init === X)
    );
  }

  private leadOf(net: number, frame: Frame, cycle: number): Lead {
    const { implEdges, specEdges } = this.product;
    const value = (lanesOf(frame, implEdges[net], 0) & 1) as Bit;
    const found = this.partners.of(net);
    if (found === undefined) return { net, cycle, value, partner: undefined, isAstray: true };
    const partner = { ...found, value: (lanesOf(frame, specEdges[found.net], 0) & 1) as Bit };
    const isAstray = (value !== partner.value) !== partner.isInverted;
    return {
      net,
      cycle,
      value,
      partner: ownNet(this.pair.spec, found.net) === found.net ? partner : undefined,
      isAstray,
    };
  }
}
