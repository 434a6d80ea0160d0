/** One try to prove one delay from one guide. A failure refutes only the guide, but is a lead for the refuter. */
import type { Budget } from '../core/budget.js';
import type { Random } from '../core/random.js';
import type { Task } from '../core/task.js';
import { within } from '../core/task.js';
import { replacementProblemOf } from '../problem/replacement.js';
import { Ledger } from '../prove/ledger.js';
import { randomSearch } from '../prove/random-search.js';
import type { Support } from '../prove/safety.js';
import { decideSafety } from '../prove/safety.js';
import type { Findings } from './findings.js';
import type { Guide } from './guide.js';
import { guidedStart } from './guide.js';
import type { PairFacts } from './hints.js';
import { hintsFor, learnPairFacts } from './hints.js';
import type { Machines } from './machines.js';
import { Patches } from './patches.js';
import type { Refuter } from './refute.js';
import type { Run } from './runs.js';
import { extended, runOfFailure } from './runs.js';

export interface Attempt {
  readonly guide: Guide;
  readonly delay: number;
  /** Whether the guide is repaired by counterexamples. */
  readonly patched: boolean;
  /** How often it ran out of work. */
  stalls: number;
}

/** In ticks for each node: building a problem, and screening it by some hundred cycles of simulation. */
const BUILD_WORK = 100;
const SCREENING_WORK = 100;
/** A patch has to fit this many random cycles more, which saves rounds. */
const PATCH_CYCLES = 8;

export class Prover {
  private readonly patches: Patches;
  private facts: PairFacts | undefined;

  constructor(
    private readonly machines: Machines,
    private readonly findings: Findings,
    private readonly refuter: Refuter,
    private readonly random: Random,
    private readonly support: Support,
    private readonly budget: Budget,
  ) {
    this.patches = new Patches(machines, budget);
  }

  /** Ends when the attempt has succeeded or is hopeless. */
  *run(attempt: Attempt): Task<true> {
    const { machines, findings, refuter } = this;
    const { delay, patched } = attempt;
    while (findings.isOpen(delay)) {
      const failure = yield* this.decide(attempt);
      if (failure === undefined) break;
      if (!patched) {
        yield* refuter.followUp(failure, delay);
        break;
      }
      const run = extended(machines, failure, PATCH_CYCLES, this.random);
      if (yield* this.patches.learn(run, delay)) continue;
      yield* refuter.examine(run, delay);
      break;
    }
    return true;
  }

  /** Records a proof, or returns the run on which SPEC's start fails. */
  private *decide({ guide, delay, patched, stalls }: Attempt): Task<Run | undefined> {
    const { machines, budget } = this;
    const seed = this.random.bits() >>> 1;
    const problem = replacementProblemOf(machines.pair, delay, (warmUp) => {
      const start = guidedStart(machines, guide, warmUp);
      return patched ? this.patches.apply(warmUp, start) : start;
    });
    const ledger = new Ledger(problem);
    budget.spend(BUILD_WORK * problem.aig.size);
    yield* within(SCREENING_WORK * (100 + ledger.model.aig.size), randomSearch(ledger, seed, budget), budget);
    if (ledger.failure === undefined) {
      // Implications can slow a proof as well as help it, so every second try goes without.
      const facts = stalls % 2 === 1 ? (this.facts ??= learnPairFacts(machines.pair, budget)) : undefined;
      yield* decideSafety(
        ledger,
        { ...this.support, seed, hints: facts && hintsFor(problem, facts) },
        budget,
      );
    }
    if (ledger.allProved) this.findings.prove({ delay, problem, steps: ledger.steps });
    return ledger.failure && runOfFailure(machines, problem, ledger.failure);
  }
}
