/** The candidate clauses of one stage of mining. The kernel has a copy of the live ones, to test them at once. */
import type { Address } from '../kernel/exports.js';
import type { EdgeClause } from '../netlist/aig.js';
import type { ParallelSimulator } from '../sim/parallel.js';
import { ALL_LANES, WORDS } from '../sim/parallel.js';

/** A source of candidates that replaces a fallen one by weaker ones. */
export interface Family {
  /** One of its clauses is false in the simulator's present cycle. */
  fell(clause: EdgeClause): void;
  /** Shown the simulator's present cycle, and the lanes that count, from the fall of a clause until `renew`. */
  observe(lanes: ArrayLike<number>): void;
  /** The clauses that it has not offered before. */
  renew(): EdgeClause[];
}

export interface Candidate {
  readonly clause: EdgeClause;
  readonly family: Family | undefined;
  alive: boolean;
  /** It is known to hold in the first cycles from the start. */
  grounded: boolean;
  /** The version of the pool that its last proof assumed. */
  provedUnder: number;
  /** How many proofs it has had, and the round in which to ask again. */
  proofs: number;
  nextCheck: number;
}

/** In place of an id. */
const INVARIANT = -1;

export class CandidatePool {
  /** Goes up whenever a candidate falls or is added. */
  version = 0;
  /** By id, the fallen ones too. */
  readonly all: Candidate[] = [];

  private live: Candidate[] = [];
  private liveEdges = 0;
  private readonly shaken = new Set<Family>();
  private readonly lanes: Address;

  /** A simulator has one pool at a time. `assume` also holds the lanes to `invariants`. */
  constructor(
    readonly simulator: ParallelSimulator,
    invariants: readonly EdgeClause[],
  ) {
    simulator.kernel.call.clearCandidates();
    simulator.kernel.send(invariants.flatMap((clause) => [INVARIANT, clause.length, ...clause]));
    simulator.kernel.call.addCandidates();
    this.liveEdges = 2 * invariants.length;
    this.lanes = simulator.kernel.store(ALL_LANES);
  }

  add(clauses: readonly EdgeClause[], family?: Family): void {
    const flat: number[] = [];
    for (const clause of clauses) {
      flat.push(this.all.length, clause.length, ...clause);
      const candidate = {
        clause,
        family,
        alive: true,
        grounded: false,
        provedUnder: -1,
        proofs: 0,
        nextCheck: 0,
      };
      this.all.push(candidate);
      this.live.push(candidate);
      this.liveEdges += clause.length;
      this.version++;
    }
    this.simulator.kernel.send(flat);
    this.simulator.kernel.call.addCandidates();
  }

  /** The candidates that stand. */
  standing(): Candidate[] {
    this.live = this.live.filter(({ alive }) => alive);
    return this.live;
  }

  /**
   * Lets the families replace their fallen clauses. Returns the candidates that stand, but for those that a
   * standing unit subsumes: they need be neither assumed nor proved until it falls.
   */
  renew(): readonly Candidate[] {
    for (const family of this.shaken) this.add(family.renew(), family);
    this.shaken.clear();
    const standing = this.standing();
    const isUnit = new Uint8Array(2 * this.simulator.aig.size);
    for (const { clause } of standing) if (clause.length === 1) isUnit[clause[0]] = 1;
    this.simulator.budget.spend(2 * standing.length);
    return standing.filter(({ clause }) => clause.length === 1 || !clause.some((edge) => isUnit[edge] === 1));
  }

  /** Gives a candidate up without a replacement. */
  drop(candidate: Candidate): void {
    if (!candidate.alive) return;
    candidate.alive = false;
    this.version++;
  }

  /** Makes all lanes count again. */
  resetLanes(): void {
    this.simulator.kernel.memory.set(ALL_LANES, this.lanes >>> 2);
  }

  /** From now on, the lanes in which a candidate is false do not count. */
  assume(): void {
    this.simulator.kernel.call.assumeCandidates(this.lanes);
    this.simulator.budget.spend(this.liveEdges / 8);
  }

  /** Removes the candidates that are false in a lane that counts. Returns their number. */
  filter(): number {
    const { kernel, budget } = this.simulator;
    const fallen = kernel.receive(kernel.call.filterCandidates(this.lanes));
    for (const id of fallen) {
      if (id === INVARIANT) continue;
      const candidate = this.all[id];
      this.liveEdges -= candidate.clause.length;
      if (candidate.alive && candidate.family !== undefined) {
        candidate.family.fell(candidate.clause);
        this.shaken.add(candidate.family);
      }
      this.drop(candidate);
    }
    const count = fallen.length;
    const lanes = kernel.integers(this.lanes, WORDS);
    for (const family of this.shaken) family.observe(lanes);
    budget.spend(this.liveEdges / 8);
    return count;
  }
}
