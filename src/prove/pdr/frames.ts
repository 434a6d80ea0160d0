/**
 * PDR's frames in one solver. Frame i has every state that i or fewer steps can reach. A blocked cube is kept
 * only at the last frame that excludes it, so a question about frame i assumes the groups from i on.
 */
import { Encoder } from '../../cnf/encoder.js';
import type { Budget } from '../../core/budget.js';
import { X } from '../../core/types.js';
import type { Aig, Edge, EdgeClause } from '../../netlist/aig.js';
import { edgeOf, nodeOf, not, notIf } from '../../netlist/aig.js';
import { KernelSolver } from '../../sat/kernel-solver.js';
import type { Group, Lit } from '../../sat/solver.js';
import type { Cube } from './cube.js';
import { contains, signatureOf } from './cube.js';

interface Lemma {
  readonly cube: Cube;
  readonly signature: number;
  /** The number of lemmas that had been added when it last failed to move on. */
  stuckAt: number;
}

interface Level {
  group: Group;
  lemmas: Lemma[];
  /** How many clauses the group has, those of lemmas that were subsumed or moved on included. */
  clauses: number;
  /** The number of lemmas that had been added when this level last got one. */
  changedAt: number;
}

export class Frames {
  readonly solver: KernelSolver;
  readonly encoder: Encoder;
  /** The cubes that have no reachable state. Their clauses are inductive together. */
  readonly unreachable: Lemma[] = [];
  /** The number of lemmas ever added. */
  added = 0;

  private readonly levels: Level[] = [];

  constructor(
    readonly aig: Aig,
    private readonly budget: Budget,
  ) {
    this.solver = new KernelSolver(budget);
    this.encoder = new Encoder(aig, this.solver);
    this.extend();
    for (const { node, init } of aig.latches) {
      if (init !== X)
        this.solver.addClause([this.encoder.lit(notIf(edgeOf(node), 1 - init))], this.levels[0].group);
    }
    this.extend();
  }

  get last(): number {
    return this.levels.length - 1;
  }

  extend(): void {
    this.levels.push({ group: this.solver.newGroup(), lemmas: [], clauses: 0, changedAt: 0 });
  }

  /** Precondition: `clause` holds in every reachable state. One over gates is used only where it costs no cone. */
  addInvariant(clause: EdgeClause): void {
    const lits = clause.map((edge) => this.encoder.lit(edge));
    if (clause.every((edge) => this.aig.isLatch(nodeOf(edge)))) this.solver.addClause(lits);
    else this.solver.addLemma(lits);
  }

  /** What to assume for frame `level`. The last frame's group is first, so that questions share their trail. */
  assumptions(level: number): Lit[] {
    const groups: Lit[] = [];
    for (let i = this.last; i >= level; i--) groups.push(this.levels[i].group);
    return groups;
  }

  lemmasAt(level: number): readonly Lemma[] {
    return this.levels[level].lemmas;
  }

  /** Whether frame `level` has changed since `added` had this value. */
  changedSince(level: number, added: number): boolean {
    return this.levels.some(({ changedAt }, index) => index >= level && changedAt > added);
  }

  clauseOf(cube: Cube): Lit[] {
    return cube.map((edge) => this.encoder.lit(not(edge)));
  }

  /** The edge that is 1 in the cycle before the latch edge `edge` is. */
  before(edge: Edge): Edge {
    return notIf(this.aig.latchAt(nodeOf(edge)).next, edge & 1);
  }

  /** The last frame from `level` on that has a lemma which blocks all of `cube`, or -1. */
  blockedAt(cube: Cube, level: number): number {
    const signature = signatureOf(cube);
    const blocks = (lemma: Lemma): boolean =>
      (lemma.signature & ~signature) === 0 && contains(lemma.cube, cube);
    for (let i = this.last; i >= level; i--) if (this.levels[i].lemmas.some(blocks)) return i;
    return -1;
  }

  /** Precondition: no state of `cube` can be reached in `level` steps. */
  block(cube: Cube, level: number): void {
    const signature = signatureOf(cube);
    const isSubsumed = (lemma: Lemma): boolean =>
      (signature & ~lemma.signature) === 0 && contains(cube, lemma.cube);
    for (const each of this.levels.slice(1, level + 1)) {
      if (each.lemmas.some(isSubsumed)) each.lemmas = each.lemmas.filter((lemma) => !isSubsumed(lemma));
      this.budget.spend(each.lemmas.length / 4);
    }
    const target = this.levels[level];
    target.lemmas.push({ cube, signature, stuckAt: -1 });
    target.clauses++;
    target.changedAt = ++this.added;
    this.solver.addClause(this.clauseOf(cube), target.group);
  }

  /** Rids the solver of the clauses that no lemma stands for any more, where they are many. */
  tidy(): void {
    for (const level of this.levels) {
      if (level.clauses <= 2 * level.lemmas.length + 20) continue;
      this.solver.retract(level.group);
      level.group = this.solver.newGroup();
      level.clauses = level.lemmas.length;
      for (const { cube } of level.lemmas) this.solver.addClause(this.clauseOf(cube), level.group);
    }
  }

  /** Precondition: frame `level` has no lemma of its own, and so equals the next, which is then inductive. */
  closeAt(level: number): void {
    for (const { group, lemmas } of this.levels.splice(level + 1)) {
      this.solver.retract(group);
      for (const lemma of lemmas) {
        this.unreachable.push(lemma);
        this.solver.addClause(this.clauseOf(lemma.cube));
      }
    }
  }
}
