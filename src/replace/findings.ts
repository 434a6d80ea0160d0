/** What is established about a pair. It is consistent whenever the search is stopped. */
import { ensure } from '../core/errors.js';
import type { Journal } from '../core/job.js';
import type { Bit } from '../core/types.js';
import type { ReplacementProblem } from '../problem/replacement.js';
import type { ProofStep } from '../prove/claims.js';
import type { Observation } from './explain.js';
import { keepRefutation, keepStart } from './kept-findings.js';
import type { Sequence } from './runs.js';

export interface ReplacementProof {
  readonly delay: number;
  readonly problem: ReplacementProblem;
  readonly steps: readonly ProofStep[];
}

/** No state of SPEC answers `inputs` with `outputs`, as IMPL does after `warmUp`. Its length is the delay. */
export interface Refutation extends Observation {
  /** By flip-flop of IMPL. */
  readonly powerUp: readonly Bit[];
  readonly warmUp: Sequence;
}

export class Findings {
  /** Of the smallest delay so far. It holds for every larger one. */
  proof: ReplacementProof | undefined;
  /** Of the largest delay so far. It holds for every smaller one. */
  refutation: Refutation | undefined;

  constructor(
    readonly maxDelay: number,
    private readonly journal?: Journal,
  ) {}

  /** The smallest delay that is not refuted. */
  get lowestOpen(): number {
    return this.refutation === undefined ? 0 : this.refutation.warmUp.length + 1;
  }

  /** The largest delay of interest that is not proved. */
  get highestOpen(): number {
    return this.proof === undefined ? this.maxDelay : this.proof.delay - 1;
  }

  get settled(): boolean {
    return this.lowestOpen > this.highestOpen;
  }

  isOpen(delay: number): boolean {
    return this.lowestOpen <= delay && delay <= this.highestOpen;
  }

  prove(proof: ReplacementProof): void {
    ensure(proof.delay >= this.lowestOpen, 'a refuted delay is not proved');
    if (proof.delay > this.highestOpen) return;
    this.proof = proof;
    if (this.journal !== undefined) keepStart(this.journal, proof);
  }

  refute(refutation: Refutation): void {
    ensure(refutation.warmUp.length <= this.highestOpen, 'a proved delay is not refuted');
    if (refutation.warmUp.length + 1 < this.lowestOpen) return;
    this.refutation = refutation;
    if (this.journal !== undefined) keepRefutation(this.journal, refutation);
  }
}
