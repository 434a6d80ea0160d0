/** What all evidence comes down to: clauses over combinational logic that have to follow from other clauses. */
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { Aig, FALSE, not, TRUE } from '../netlist/aig.js';

export interface Goal {
  readonly clause: EdgeClause;
  /** It may rest on this many first assumptions. A later one may be true only because the goal is. */
  readonly given: number;
  /** What is wrong with the evidence if the goal fails. */
  readonly failure: () => string;
}

/** They are met if every goal follows from the assumptions before it. */
export class Obligations {
  readonly assumptions: EdgeClause[] = [];
  readonly goals: Goal[] = [];
  private readonly units = new Set<Edge>([TRUE]);

  constructor(readonly logic = new Aig()) {}

  assume(clause: EdgeClause): void {
    const open = this.open(clause);
    if (open === undefined) return;
    this.assumptions.push(open);
    if (open.length === 1) this.units.add(open[0]);
  }

  require(clause: EdgeClause, failure: () => string): void {
    const open = this.open(clause);
    if (open !== undefined) this.goals.push({ clause: open, given: this.assumptions.length, failure });
  }

  /** The clause without constants and repeats, or undefined if it plainly holds. */
  private open(clause: EdgeClause): EdgeClause | undefined {
    const edges = new Set(clause);
    if (clause.some((edge) => this.units.has(edge) || edges.has(not(edge)))) return undefined;
    edges.delete(FALSE);
    return [...edges];
  }
}

/** A part of an argument. The evidence is valid if all its parts hold. */
export interface Part {
  /** Fit for a file name, and distinct. */
  readonly name: string;
  /** The part holds if the obligations of one attempt are met. Each assumes more than the one before it. */
  readonly attempts: readonly (() => Obligations)[];
}

export function equalityClauses(a: Edge, b: Edge): EdgeClause[] {
  return [
    [a, not(b)],
    [not(a), b],
  ];
}
