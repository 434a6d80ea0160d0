/**
 * The tests found so far, simulated, so that each settles every path that it sensitizes. The simulator's lanes
 * are the newest block of tests. A lane that has settled a fault is kept; the others are on trial, and are
 * overwritten with variations of the next model. A block that is nearly full of kept lanes is archived.
 */
import { countOnes, withRoom } from '../core/arrays.js';
import type { Edge } from '../netlist/aig.js';
import type { ParallelSimulator } from '../sim/parallel.js';
import { LANES, WORDS } from '../sim/parallel.js';

const MAX_BLOCKS = 32;
const MAX_ARCHIVE_BYTES = 64 << 20;
/** A model gets at least this many variations. */
const MIN_TRIAL_LANES = 32;

export class TestBank {
  /** By word of the newest block: the lanes that are kept, and those that are tests at all. */
  readonly kept = new Int32Array(WORDS);
  readonly valid = new Int32Array(WORDS);

  /** The number of archived words that each node has room for. */
  private readonly width: number;
  /** By node, then by archived word. The oldest block is overwritten first. */
  private readonly archive: Int32Array;
  private readonly archiveKept: Int32Array;
  private archivedBlocks = 0;
  /** By word, archived ones first, then by lane: the number of the test. */
  private readonly ids: Int32Array;
  private words: Int32Array;

  /** For each depth, the words that have a test which meets all edges so far, as pairs of word and lanes. */
  private live = new Int32Array(1024);
  private readonly starts = [0, 0];

  constructor(private readonly simulator: ParallelSimulator) {
    const { size } = simulator.aig;
    this.width =
      WORDS * Math.max(1, Math.min(MAX_BLOCKS, Math.floor(MAX_ARCHIVE_BYTES / (4 * WORDS * size))));
    this.archive = new Int32Array(size * this.width);
    this.archiveKept = new Int32Array(this.width);
    this.ids = new Int32Array(32 * (this.width + WORDS));
    this.words = simulator.words;
  }

  /** Whether some test meets all the edges of all the steps. */
  get hasTest(): boolean {
    const { starts } = this;
    return starts[starts.length - 1] > starts[starts.length - 2];
  }

  /** Forgets the steps. It has to be called when the lanes have changed. */
  restart(): void {
    const { width } = this;
    this.words = this.simulator.words;
    let size = 0;
    for (let word = 0; word < width + WORDS; word++) {
      const lanes = word < width ? this.archiveKept[word] : this.valid[word - width];
      if (lanes === 0) continue;
      this.live[size++] = word;
      this.live[size++] = lanes;
    }
    this.starts.length = 1;
    this.starts.push(size);
  }

  push(edges: readonly Edge[]): void {
    const { starts, archive, words, width } = this;
    const from = starts[starts.length - 2];
    const to = starts[starts.length - 1];
    const live = (this.live = withRoom(this.live, 2 * to - from));
    let size = to;
    for (let i = from; i < to; i += 2) {
      const word = live[i];
      let lanes = live[i + 1];
      for (let k = 0; k < edges.length && lanes !== 0; k++) {
        const node = edges[k] >> 1;
        lanes &=
          (word < width ? archive[node * width + word] : words[node * WORDS + word - width]) ^
          -(edges[k] & 1);
      }
      if (lanes === 0) continue;
      live[size++] = word;
      live[size++] = lanes;
    }
    starts.push(size);
  }

  pop(): void {
    this.starts.pop();
  }

  /** Precondition: `hasTest`. The number of such a test. If none is kept yet, `keep` gives a lane its number. */
  choose(keep: (lane: number) => number): number {
    const { starts, live, width } = this;
    const from = starts[starts.length - 2];
    for (let i = from; i < starts[starts.length - 1]; i += 2) {
      const word = live[i];
      const lanes = word < width ? live[i + 1] : live[i + 1] & this.kept[word - width];
      if (lanes !== 0) return this.ids[32 * word + 31 - Math.clz32(lanes)];
    }
    const bit = 31 - Math.clz32(live[from + 1]);
    const word = live[from] - width;
    this.kept[word] |= 1 << bit;
    return (this.ids[32 * live[from] + bit] = keep(32 * word + bit));
  }

  /** Postcondition: enough lanes are not kept, and those count as no tests until `valid` says so again. */
  makeRoom(): void {
    const { kept, width, archive } = this;
    if (kept.reduce((count, lanes) => count + countOnes(lanes), 0) > LANES - MIN_TRIAL_LANES) {
      const first = (WORDS * this.archivedBlocks++) % width;
      const { words, aig } = this.simulator;
      for (let node = 0; node < aig.size; node++) {
        for (let word = 0; word < WORDS; word++)
          archive[node * width + first + word] = words[node * WORDS + word];
      }
      this.archiveKept.set(kept, first);
      this.ids.copyWithin(32 * first, 32 * width);
      kept.fill(0);
    }
    this.valid.set(kept);
  }
}
