/** One run of static learning: its windows in turn, the facts so far, and the limits. */
import type { Budget, StopReason } from '../core/budget.js';
import { Stopped, untilStopped } from '../core/budget.js';
import { count } from '../core/words.js';
import type { Facts, Literal } from '../facts/facts.js';
import { inScope } from '../facts/facts.js';
import type { GateClauses } from './gate-clauses.js';
import { learnHashedNets } from './hashing.js';
import type { LearnOptions, LearnStatistics, Limit, Technique } from './learn.js';
import type { Harvest, Round } from './parts.js';
import { LimitReached } from './parts.js';
import { partition, runRound } from './rounds.js';
import type { WindowListener } from './window.js';
import { placeFacts, Window } from './window.js';

/** Some milliseconds. */
const UNFILTERED_WORK = 2_000_000;
/** So many take about a second to compact and write. */
export const MAX_FACTS = 100_000;

const PART_WEIGHT = 30_000;
const MAX_PARTS = 8;
/** After so much work in each part, about a second, the parts exchange their facts. */
const ROUND_WORK = 150_000_000;
/** Learning on so many nets is worth starting threads for. */
export const MANY_NETS = 8000;

/** A window, and the frame whose nets are assumed. */
interface Stage {
  readonly frames: number;
  readonly middle: number;
}

/** Literals, and how many literals each implies. */
interface Ranking {
  readonly lits: Int32Array;
  readonly sizes: Int32Array;
}

/** A last window of even width has two middle frames. */
function stagesOf(frames: number): Stage[] {
  const stages = Array.from({ length: frames }, (_, i) => ({ frames: i + 1, middle: i >> 1 }));
  return frames % 2 === 0 ? [...stages, { frames, middle: frames / 2 }] : stages;
}

export class Learner implements WindowListener {
  /** By the number of cycles after which they hold. */
  private readonly clauses = new Map<number, Literal[][]>();
  private readonly byTechnique = { hashing: 0, direct: 0, backward: 0, twoNode: 0 };
  private readonly cutClauses = { met: 0, split: 0, useful: 0 };
  /** The known facts and the new ones, as `Window.addFacts` takes them. */
  private readonly placed: number[];
  private technique: Technique = 'hashing';
  /** What the parts have found is kept, even if they took the last of the work. */
  private isAdopting = false;
  private total = 0;
  private work = 0;
  private limit?: Limit;

  constructor(
    private readonly gates: GateClauses,
    private readonly known: Facts,
    private readonly options: LearnOptions,
    private readonly budget: Budget,
  ) {
    this.placed = placeFacts(gates, known, options.frames);
  }

  run(): void {
    const stages = stagesOf(this.gates.netlist.flipFlops.length === 0 ? 1 : this.options.frames);
    for (const stage of stages) this.runStage(stage, 1);
    if (this.options.nodes === 2) for (const stage of stages) this.runStage(stage, 2);
  }

  learned(clause: readonly number[]): void {
    const { gates } = this;
    const cycles = Math.floor(Math.min(...clause) / gates.stride);
    const group = this.clauses.get(cycles) ?? [];
    group.push(clause.toSorted((a, b) => a - b).map((lit) => gates.decode(lit - cycles * gates.stride)));
    this.clauses.set(cycles, group);
    this.placed.push(clause.length, ...clause);
    this.byTechnique[this.technique]++;
    this.total++;
  }

  worked(ticks: number): void {
    this.work += ticks;
    this.budget.spend(ticks);
    if (!this.isAdopting && this.work >= (this.options.maxWork ?? Infinity)) this.limit = 'work';
    if (this.total >= (this.options.maxFacts ?? MAX_FACTS)) this.limit = 'facts';
    if (this.limit !== undefined) throw new LimitReached();
  }

  facts(): Facts {
    const { known } = this;
    const found = (cycles: number): Literal[][] => this.clauses.get(cycles) ?? [];
    const depths = new Set([...known.after.map(({ cycles }) => cycles), ...this.clauses.keys()]);
    depths.delete(0);
    const after = [...depths]
      .sort((a, b) => a - b)
      .map((cycles) => ({
        cycles,
        facts: known.after
          .flatMap((group) => (group.cycles === cycles ? group.facts : []))
          .concat(found(cycles).map((clause) => inScope('after', clause))),
      }));
    return {
      ...known,
      always: known.always.concat(found(0).map((clause) => inScope('always', clause))),
      after,
    };
  }

  statistics(): Omit<LearnStatistics, 'learned'> {
    const { byTechnique, cutClauses, work, limit } = this;
    return { byTechnique, cutClauses, work, ...(limit && { limit }) };
  }

  private runStage(stage: Stage, nodes: 1 | 2): void {
    this.budget.check();
    const window = new Window(this.gates, stage.frames, this);
    try {
      window.addFacts(this.placed);
      if (stage.frames === 1 && nodes === 1) learnHashedNets(this.gates, window);
      this.learnBackward(window, stage, nodes, this.learnDirect(window, stage));
    } finally {
      window.dispose();
    }
  }

  /**
   * Returns the literals of the middle frame that are not constant, those that imply least first. In this order
   * a literal comes after those that it implies, and inherits their facts instead of learning them again.
   */
  private learnDirect(window: Window, stage: Stage): Ranking {
    this.technique = 'direct';
    const { netLiterals, stride } = this.gates;
    const label = `contrapositives on ${count(stage.frames, 'frame')}`;
    const keys = new Float64Array(netLiterals);
    let found = 0;
    for (let lit = 0; lit < netLiterals; lit++) {
      if (lit % 64 === 0) this.budget.report(label, lit, netLiterals);
      const size = window.probe(stage.middle * stride + lit);
      if (size > 0) keys[found++] = size * netLiterals + lit;
    }
    for (let lit = 0; lit < stage.frames * stride; lit++) window.learnContrapositives(lit);
    keys.subarray(0, found).sort();
    const [lits, sizes] = [new Int32Array(found), new Int32Array(found)];
    for (let i = 0; i < found; i++) {
      lits[i] = stage.middle * stride + (keys[i] % netLiterals);
      sizes[i] = keys[i] / netLiterals;
    }
    return { lits, sizes };
  }

  private learnBackward(window: Window, { frames }: Stage, nodes: 1 | 2, { lits, sizes }: Ranking): void {
    const { options, budget } = this;
    this.technique = nodes === 1 ? 'backward' : 'twoNode';
    const label = `${nodes === 1 ? 'backward' : 'two-node'} learning on ${count(frames, 'frame')}`;
    const weights = nodes === 1 ? sizes : sizes.map((size, position) => size + position);
    const wanted = weights.reduce((sum, weight) => sum + weight, 0) / (options.partWeight ?? PART_WEIGHT);
    let parts = partition(lits, weights, Math.min(Math.ceil(wanted), MAX_PARTS));
    const isLarge = this.gates.netlist.names.length >= MANY_NETS || wanted >= 4 * MAX_PARTS;
    let done = 0;
    while (parts.length > 0) {
      const harvests = parts.map((): Harvest | undefined => undefined);
      const take = (part: number, harvest: Harvest): void => {
        harvests[part] = harvest;
        this.work += harvest.work;
        for (const key of ['met', 'split', 'useful'] as const) this.cutClauses[key] += harvest.counts[key];
        budget.report(label, (done += harvest.done), lits.length);
      };
      const round = this.roundOf(frames, nodes, lits, parts);
      const stopped = untilStopped(() => {
        runRound(round, { journal: options.journal, isLarge }, take, budget);
      });
      const clauses = harvests.flatMap((harvest) => harvest?.clauses ?? []).sort((a, b) => a[0] - b[0]);
      this.adopt(window, clauses, stopped);
      parts = parts.map((part, i) => part.subarray(harvests[i]?.done)).filter(({ length }) => length > 0);
    }
  }

  /** The parts do not see each other's facts, so the window passes over those that follow from earlier ones. */
  private adopt(window: Window, entries: readonly number[][], stopped: StopReason | undefined): void {
    let next = 0;
    this.isAdopting = true;
    stopped ??= untilStopped(() => {
      for (const [, a, b, c] of entries) {
        next++;
        window.learnKnown(a, b, c);
      }
    });
    this.isAdopting = false;
    if (stopped !== undefined) {
      for (const entry of entries.slice(next)) this.learned(entry.slice(1));
      throw new Stopped(stopped);
    }
    this.worked(0);
  }

  private roundOf(frames: number, nodes: 1 | 2, lits: Int32Array, parts: readonly Int32Array[]): Round {
    const { stride, netLiterals, clauses } = this.gates;
    const {
      filter,
      maxWork = Infinity,
      maxFacts = MAX_FACTS,
      unfilteredWork = UNFILTERED_WORK,
    } = this.options;
    const limit = { work: maxWork - this.work, facts: maxFacts - this.total };
    return {
      gates: { stride, netLiterals, clauses },
      facts: new Int32Array(this.placed),
      filter: nodes === 1 || filter === 'none' ? filter : 'two-node',
      unfilteredWork: (unfilteredWork - this.work) / parts.length,
      allowance: { work: Math.min(limit.work / parts.length, ROUND_WORK), facts: limit.facts / parts.length },
      ...{ frames, nodes, lits, parts, limit },
    };
  }
}
