/**
 * 32 runs through the frames of a speculation, each of which meets every hypothesis. The solver sees only the
 * cone of a question. Its counterexample is written over these runs, and only what that changes is evaluated
 * again, to find the hypotheses that it breaks. Counterexamples that agree with each other share a run.
 */
import { withRoom } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';

/** The stamp of a value that is always up to date. */
const LIVE = 2 ** 30;

export class Runs {
  /** Some run shows a difference that has not been simulated yet. */
  hasNews = false;
  /** A counterexample was turned away, since it contradicts an earlier one in every run. */
  isFull = false;

  /** By node: a bit for each run. */
  private values = new Int32Array(1);
  /** By node: the `version` in which its value was computed. */
  private stamps = new Int32Array(1);
  private version = 1;
  /** By input: the runs in which a counterexample needs its value. */
  private locks = new Int32Array(1);
  /** Pairs of edges that have to be equal. Among the readers, pair i is number `size + i`. */
  private hypotheses: readonly Edge[] = [];
  private size = 0;
  /** The gates that a hypothesis depends on, from the highest down. */
  private live: number[] = [];
  /** Lists of their readers. By node: its first link, or 0. By link: the reader, and then the next link. */
  private firstLinks = new Int32Array(0);
  private links = new Int32Array(0);
  /** A bit for each reader that has to be evaluated again. */
  private dirty = new Int32Array(0);
  private readonly random = new Random(1);

  constructor(
    private readonly logic: Aig,
    private readonly budget: Budget,
  ) {}

  /** Only before `watch`. */
  setInput(input: Edge, word: number): void {
    this.values = withRoom(this.values, this.logic.size);
    this.values[nodeOf(input)] = word;
  }

  word(edge: Edge): number {
    return this.values[edge >> 1] ^ -(edge & 1);
  }

  lockedRuns(input: Edge): number {
    return this.locks[nodeOf(input)];
  }

  /** Precondition: every input is set, and the runs meet the hypotheses. */
  watch(hypotheses: readonly Edge[]): void {
    const { logic } = this;
    const size = (this.size = logic.size);
    this.hypotheses = hypotheses;
    this.values = withRoom(this.values, size);
    this.locks = withRoom(this.locks, size);
    const stamps = (this.stamps = withRoom(this.stamps, size));
    const firstLinks = (this.firstLinks = withRoom(this.firstLinks, size).fill(0));
    const dirty = (this.dirty = new Int32Array(((size + hypotheses.length) >> 5) + 1));
    for (const node of this.live) stamps[node] = 0;
    for (const node of logic.inputs) stamps[node] = LIVE;
    stamps[0] = LIVE;
    const live: number[] = (this.live = []);
    let link = 0;
    const read = (edge: Edge, reader: number): void => {
      const node = edge >> 1;
      link += 2;
      this.links = withRoom(this.links, link + 2);
      this.links[link] = reader;
      this.links[link + 1] = firstLinks[node];
      firstLinks[node] = link;
      if (stamps[node] !== LIVE) dirty[node >> 5] |= 1 << node;
    };
    for (let i = 0; i < hypotheses.length; i++) read(hypotheses[i], size + (i >> 1));
    for (let block = size >> 5; block >= 0; block--) {
      while (dirty[block] !== 0) {
        const node = 32 * block + 31 - Math.clz32(dirty[block]);
        dirty[block] ^= 1 << node;
        stamps[node] = LIVE;
        live.push(node);
        read(logic.left(node), node);
        read(logic.right(node), node);
      }
    }
    for (let i = live.length - 1; i >= 0; i--) this.values[live[i]] = this.gateWord(live[i]);
    this.version++;
    this.release();
    this.budget.spend(link / 2 + dirty.length);
  }

  /** The counterexamples so far have been simulated, and may be written over. */
  release(): void {
    for (const node of this.logic.inputs) this.locks[node] = 0;
    this.hasNews = this.isFull = false;
  }

  /** Whether some run tells the two edges apart. */
  differ(a: Edge, b: Edge): boolean {
    this.values = withRoom(this.values, this.logic.size);
    this.stamps = withRoom(this.stamps, this.logic.size);
    const { logic, values, stamps, version } = this;
    let work = 0;
    for (const stack = [nodeOf(a), nodeOf(b)]; stack.length > 0; work++) {
      const node = stack[stack.length - 1];
      if (stamps[node] >= version) stack.pop();
      else if (stamps[logic.left(node) >> 1] < version) stack.push(logic.left(node) >> 1);
      else if (stamps[logic.right(node) >> 1] < version) stack.push(logic.right(node) >> 1);
      else {
        values[node] = this.gateWord(node);
        stamps[node] = version;
        stack.pop();
      }
    }
    this.budget.spend(work >> 1);
    const differs = this.word(a) !== this.word(b);
    this.hasNews ||= differs;
    return differs;
  }

  /**
   * Makes the `required` edges of inputs 1 in some runs. If that breaks a hypothesis in each, nothing changes,
   * and it returns the hypotheses that it would break.
   */
  adopt(required: readonly Edge[]): number[] {
    const { values, locks } = this;
    let open = -1;
    for (const edge of required) open &= ~locks[edge >> 1] | this.word(edge);
    if (open === 0) {
      this.hasNews = this.isFull = true;
      return [];
    }
    const changes: number[] = [];
    for (const edge of required)
      this.change(edge >> 1, values[edge >> 1] ^ (open & ~this.word(edge)), changes);
    const broken = this.propagate(changes);
    const valid = broken.reduce((runs, index) => runs & ~this.breaking(index), open);
    const own = valid & -valid;
    // Other runs take it too, until they are needed, since it may show more in other surroundings.
    const kept = own | (valid & this.random.bits() & this.random.bits());
    for (let i = 0; i < changes.length; i += 2) values[changes[i]] ^= changes[i + 1] & ~kept;
    this.budget.spend(2 * changes.length + required.length + (this.dirty.length >> 3));
    if (valid === 0) return broken;
    for (const edge of required) locks[edge >> 1] |= own;
    this.version++;
    this.hasNews = true;
    return [];
  }

  private gateWord(node: number): number {
    return this.word(this.logic.left(node)) & this.word(this.logic.right(node));
  }

  private breaking(index: number): number {
    return this.word(this.hypotheses[2 * index]) ^ this.word(this.hypotheses[2 * index + 1]);
  }

  /** `changes` gets the node and the bits that flip. */
  private change(node: number, word: number, changes: number[]): void {
    const { values, links, dirty } = this;
    if (values[node] === word) return;
    changes.push(node, values[node] ^ word);
    values[node] = word;
    for (let link = this.firstLinks[node]; link !== 0; link = links[link + 1])
      dirty[links[link] >> 5] |= 1 << links[link];
  }

  /** Returns the hypotheses that some run now breaks. */
  private propagate(changes: number[]): number[] {
    const { dirty, size } = this;
    const broken: number[] = [];
    for (let block = 0; block < dirty.length; block++) {
      while (dirty[block] !== 0) {
        const lowest = dirty[block] & -dirty[block];
        const reader = 32 * block + 31 - Math.clz32(lowest);
        dirty[block] ^= lowest;
        if (reader < size) this.change(reader, this.gateWord(reader), changes);
        else if (this.breaking(reader - size) !== 0) broken.push(reader - size);
      }
    }
    return broken;
  }
}
