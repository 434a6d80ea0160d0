/** For a net of IMPL, the net of SPEC that behaves most like it. A bug spoils the likeness, so it need not be exact. */
import { countOnes } from '../core/arrays.js';
import type { Edge } from '../netlist/aig.js';
import { nodeOf, notIf } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf, firstGate } from '../netlist/netlist.js';
import type { CircuitPair, Product } from '../problem/product.js';
import { LANES, WORDS } from '../sim/parallel.js';
import type { Frame } from './samples.js';
import { lanesOf } from './samples.js';

export interface Partner {
  /** Of SPEC. */
  readonly net: number;
  readonly isInverted: boolean;
}

/** Partners may differ in this share of the samples in which the net has its rarer value. */
const TOLERANCE = 0.05;
const NAMESAKE_TOLERANCE = 0.5;
/** Names count if this share of the namesakes are alike. Tools that number their nets use a name for anything. */
const TRUSTED_SHARE = 0.6;
const NAMES_TRIED = 200;
/** Comparisons of one word. After them, a net has a partner only by its name or its structure. */
const MAX_WORK = 3_000_000;

export class Partners {
  private readonly known = new Map<number, Partner | undefined>();
  private readonly specNetOfName: ReadonlyMap<string, number>;
  /** SPEC's first net on each node that has one. */
  private readonly specNetOfNode = new Map<number, number>();
  private readonly trustsNamesOf: { readonly gates: boolean; readonly sources: boolean };
  /** By node: the number of samples with its rarer value. -1 until it is counted. */
  private readonly rarities: Int32Array;
  private work = 0;

  constructor(
    private readonly pair: CircuitPair,
    private readonly product: Product,
    private readonly frames: readonly Frame[],
    differingOutput: number,
  ) {
    this.specNetOfName = new Map(pair.spec.names.map((name, net) => [name, net]));
    this.rarities = new Int32Array(product.aig.size).fill(-1);
    product.specEdges.forEach((edge, net) => {
      if (!this.specNetOfNode.has(nodeOf(edge))) this.specNetOfNode.set(nodeOf(edge), net);
    });
    const { spec, impl, ports } = pair;
    // A net may drive several outputs.
    for (const output of [...spec.outputs.keys(), differingOutput])
      this.known.set(impl.outputs[ports.outputs[output]].net, {
        net: spec.outputs[output].net,
        isInverted: false,
      });
    const gates = this.namesakesAreAlike(firstGate(impl), impl.names.length);
    const sources = gates || this.namesakesAreAlike(impl.inputs.length, firstGate(impl));
    this.trustsNamesOf = { gates, sources };
  }

  of(net: number): Partner | undefined {
    if (!this.known.has(net)) this.known.set(net, this.find(net));
    return this.known.get(net);
  }

  /** The lanes in which IMPL's `net` has the value that `partner` leads one to expect. */
  agreeing(frame: Frame, word: number, net: number, partner: Partner): number {
    return ~(lanesOf(frame, this.product.implEdges[net], word) ^ lanesOf(frame, this.edgeOf(partner), word));
  }

  /** It has a namesake in SPEC, and the names can be trusted. */
  isNamed(net: number): boolean {
    const group = net < firstGate(this.pair.impl) ? 'sources' : 'gates';
    return this.trustsNamesOf[group] && this.namesake(net) !== undefined;
  }

  private edgeOf({ net, isInverted }: Partner): Edge {
    return notIf(this.product.specEdges[net], Number(isInverted));
  }

  private namesake(net: number): Partner | undefined {
    const found = this.specNetOfName.get(this.pair.impl.names[net]);
    return found === undefined ? undefined : { net: found, isInverted: false };
  }

  /** Of IMPL's nets from `first` up to `end`: they read nets of the same names, or behave alike. */
  private namesakesAreAlike(first: number, end: number): boolean {
    const { spec, impl } = this.pair;
    const reading = (netlist: Netlist, net: number): string =>
      Array.from(faninsOf(netlist, net), (fanin) => netlist.names[fanin]).join();
    let [tried, alike] = [0, 0];
    for (let net = first; net < end; net += Math.ceil((end - first) / NAMES_TRIED)) {
      const [edge, namesake] = [this.product.implEdges[net], this.namesake(net)];
      if (namesake === undefined || this.known.has(net)) continue;
      tried++;
      const limit = NAMESAKE_TOLERANCE * this.rarity(edge);
      if (
        reading(impl, net) === reading(spec, namesake.net) ||
        this.distance(edge, this.edgeOf(namesake), Infinity) <= limit
      )
        alike++;
    }
    return alike >= TRUSTED_SHARE * tried;
  }

  private find(net: number): Partner | undefined {
    const { implEdges, specEdges } = this.product;
    const edge = implEdges[net];
    const namesake = this.namesake(net);
    if (this.isNamed(net)) return namesake;
    const twin = this.specNetOfNode.get(nodeOf(edge));
    if (twin !== undefined) return { net: twin, isInverted: specEdges[twin] !== edge };

    const rarity = this.rarity(edge);
    // Whatever a bug has brought to a standstill looks alike.
    if (rarity === 0) return undefined;
    let best: Partner | undefined;
    let limit = Math.floor(TOLERANCE * rarity) + 1;
    const consider = (other: number): void => {
      for (const isInverted of [false, true]) {
        const distance = this.distance(edge, notIf(specEdges[other], Number(isInverted)), limit);
        if (distance < limit) [best, limit] = [{ net: other, isInverted }, distance];
      }
    };
    if (namesake !== undefined) consider(namesake.net);
    for (const other of this.specNetOfNode.values()) {
      if (limit === 0 || this.work++ > MAX_WORK) break;
      if (Math.abs(this.rarity(specEdges[other]) - rarity) < limit) consider(other);
    }
    return best;
  }

  private rarity(edge: Edge): number {
    const node = nodeOf(edge);
    if (this.rarities[node] < 0) {
      let ones = 0;
      for (const { words } of this.frames)
        for (let word = 0; word < WORDS; word++) ones += countOnes(words[WORDS * node + word]);
      this.rarities[node] = Math.min(ones, LANES * this.frames.length - ones);
    }
    return this.rarities[node];
  }

  /** The number of samples in which the edges differ. It stops counting at `limit`. */
  private distance(one: Edge, other: Edge, limit: number): number {
    let distance = 0;
    for (let index = this.frames.length - 1; index >= 0 && distance < limit; index--) {
      const frame = this.frames[index];
      for (let word = 0; word < WORDS; word++)
        distance += countOnes(lanesOf(frame, one, word) ^ lanesOf(frame, other, word));
      this.work += WORDS;
    }
    return distance;
  }
}
