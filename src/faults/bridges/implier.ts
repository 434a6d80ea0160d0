/** Backward and forward implications within one cycle. Unlike the solver's probe, they leave the cone of the premises. */
import type { Budget } from '../../core/budget.js';
import { ensure } from '../../core/errors.js';
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import type { Aig, Edge } from '../../netlist/aig.js';
import { edgeOf, nodeOf, not, TRUE } from '../../netlist/aig.js';

/** What an implied value costs, in the budget's ticks. */
const VALUE_WORK = 10;

export class Implier {
  /** By node: the gates that read it, and itself if it is one. */
  private readonly gatesAt: number[][];
  /** By edge. */
  private readonly holds: Uint8Array;
  private readonly trail: Edge[] = [];
  /** So much of the trail follows from the constants. */
  private readonly fixed: number = 0;

  /** Precondition: the `constants` can all be 1 together. */
  constructor(
    private readonly aig: Aig,
    constants: readonly Edge[],
    private readonly budget: Budget,
  ) {
    this.holds = new Uint8Array(2 * aig.size);
    this.gatesAt = Array.from({ length: aig.size }, (): number[] => []);
    for (let node = 1; node < aig.size; node++) {
      if (!aig.isAnd(node)) continue;
      for (const at of [node, nodeOf(aig.left(node)), nodeOf(aig.right(node))]) this.gatesAt[at].push(node);
    }
    ensure(this.imply([TRUE, ...constants]), 'the constants agree');
    this.fixed = this.trail.length;
  }

  /** Forgets the last premises. Returns false if these lead to a conflict. */
  imply(premises: readonly Edge[]): boolean {
    const { trail, holds } = this;
    this.budget.spend(VALUE_WORK * (1 + trail.length - this.fixed));
    for (const edge of trail.splice(this.fixed)) holds[edge] = 0;
    for (const edge of premises) this.set(edge);
    for (let head = this.fixed; head < trail.length; head++) {
      if (holds[not(trail[head])] === 1) return false;
      for (const gate of this.gatesAt[nodeOf(trail[head])]) this.visit(gate);
    }
    return true;
  }

  /** After `imply` has returned true. */
  valueOf(edge: Edge): Ternary {
    return this.holds[edge] === 1 ? 1 : this.holds[not(edge)] === 1 ? 0 : X;
  }

  private visit(gate: number): void {
    const { aig, holds } = this;
    const [out, left, right] = [edgeOf(gate), aig.left(gate), aig.right(gate)];
    if (holds[out] === 1) {
      this.set(left);
      this.set(right);
    } else if (holds[not(left)] === 1 || holds[not(right)] === 1) {
      this.set(not(out));
    } else if (holds[left] === 1 && holds[right] === 1) {
      this.set(out);
    } else if (holds[not(out)] === 1) {
      if (holds[left] === 1) this.set(not(right));
      else if (holds[right] === 1) this.set(not(left));
    }
  }

  private set(edge: Edge): void {
    if (this.holds[edge] === 1) return;
    this.holds[edge] = 1;
    this.trail.push(edge);
  }
}
