/** Takes the census of a walk. The faults below untestable prefixes are counted at the end, all in one pass. */
import type { Delays } from '../formats/delays.js';
import type { Net } from '../netlist/netlist.js';
import { Census } from './census.js';
import type { PathGraph } from './graph.js';
import { lengthOf, RankedPaths } from './longest.js';
import type { Selection } from './selection.js';
import type { Finding } from './walk.js';

/** More distinct lengths than about this many are rounded. */
const MAX_LENGTHS = 2048;

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** The step in which lengths up to `longest` are counted. If it is exact, every delay is a multiple of it. */
function stepFor(delays: Float64Array, longest: number): { step: number; isExact: boolean } {
  const exact = delays.reduce(greatestDivisor, 0) || 1;
  const isExact = longest / exact <= MAX_LENGTHS;
  return { step: isExact ? exact : Math.ceil(longest / MAX_LENGTHS), isExact };
}

export class WalkCensus {
  readonly paths: RankedPaths;
  /** Otherwise, the counts are by lengths for which each gate's delay was rounded. */
  readonly isExact: boolean;

  private readonly census = new Census<Finding>();
  private readonly rounded: Delays;
  /** By the net that they have got to, then by length: the number of untestable prefixes. */
  private readonly prefixes = new Map<number, Map<number, bigint>>();

  constructor(
    private readonly graph: PathGraph,
    private readonly delays: Delays,
    selection: Selection,
  ) {
    const paths = (this.paths = new RankedPaths(
      graph,
      delays,
      selection.kind === 'list' ? undefined : selection.through,
    ));
    const longest = graph.sources.reduce(
      (most, net) => Math.max(most, delays[net] + paths.lengthAfter(net)),
      0,
    );
    const { step, isExact } = stepFor(delays, longest);
    this.isExact = isExact;
    this.rounded = delays.map((delay) => step * Math.round(delay / step));
  }

  readonly add = (finding: Finding): void => {
    const { graph, census } = this;
    const { verdict, end } = finding;
    const length = lengthOf(graph, this.delays, finding);
    const rounded = this.isExact ? length : lengthOf(graph, this.rounded, finding);
    const tip = graph.tipOf(finding);
    if (end === undefined) this.arrive(tip, rounded, 1n);
    else census.count(verdict, rounded, 1n);
    const reach = end === undefined ? this.paths.lengthAfter(tip) : 0;
    census.offer(verdict, length + reach, () => ({ ...finding, pins: finding.pins.slice() }));
  };

  /** A prefix is kept with the length of the longest path that it begins. */
  close(): Census<Finding> {
    const { graph, paths, prefixes, rounded } = this;
    for (let net = 0; prefixes.size > 0; net++) {
      const byLength = prefixes.get(net);
      if (byLength === undefined) continue;
      const ends = BigInt(paths.endsAt(net).length);
      const gates = paths.pinsAfter(net).map((pin) => graph.gateOf(pin));
      for (const [length, amount] of byLength) {
        if (ends > 0n) this.census.count('untestable', length, ends * amount);
        for (const gate of gates) this.arrive(gate, length + rounded[gate], amount);
      }
      prefixes.delete(net);
    }
    return this.census;
  }

  private arrive(net: Net, length: number, amount: bigint): void {
    let byLength = this.prefixes.get(net);
    if (byLength === undefined) this.prefixes.set(net, (byLength = new Map<number, bigint>()));
    byLength.set(length, (byLength.get(length) ?? 0n) + amount);
  }
}
