/**
 * Delay replaceability: from any power-up state of IMPL, clocked `delay` times, the response to each input
 * sequence is one that some state of SPEC gives. Syal, "Static Learning for Problems in VLSI Test and
 * Verification", chapter 3.
 */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { Random } from '../core/random.js';
import { interleave, runToEnd } from '../core/task.js';
import type { Verdict } from '../core/types.js';
import type { CircuitPair } from '../problem/product.js';
import { ProofJournal } from '../prove/proof-journal.js';
import type { JobOptions } from '../prove/targets.js';
import { Prover } from './attempt.js';
import type { Refutation, ReplacementProof } from './findings.js';
import { Findings } from './findings.js';
import { recallProof, recallRuns } from './kept-findings.js';
import { machinesOf } from './machines.js';
import { Refuter } from './refute.js';
import { firstWork, tryGuides } from './schedule.js';

interface ReplaceOptions extends JobOptions {
  readonly maxDelay: number;
  readonly seed: number;
}

export interface ReplaceResult {
  /** About `maxDelay`. */
  readonly verdict: Verdict;
  readonly maxDelay: number;
  /** Of the smallest delay that was proved. */
  readonly proof?: ReplacementProof;
  /** Of the largest delay that was refuted. Under any verdict but `refuted`, that is less than `maxDelay`. */
  readonly refutation?: Refutation;
  readonly stopped?: StopReason;
}

const REFUTER_SHARE = 0.15;
/** After the first proof, smaller delays get as much work again, and this many first attempts on top. */
const EXTRA_ATTEMPTS = 2;

export function checkReplacement(
  pair: CircuitPair,
  { maxDelay, seed, journal, helpAfter }: ReplaceOptions,
  budget: Budget,
): ReplaceResult {
  const machines = machinesOf(pair);
  const findings = new Findings(maxDelay, journal);
  const random = new Random(seed);
  const refuter = new Refuter(machines, findings, random, budget);
  const proofs = journal && new ProofJournal(journal);
  const support = { team: budget.team, helpAfter, journal: proofs };
  const prover = new Prover(machines, findings, refuter, random, support, budget);
  const runners = [
    { task: tryGuides(machines, prover, findings, seed, budget), share: (): number => 1 },
    { task: refuter.randomRuns(), share: (): number => REFUTER_SHARE },
  ];
  const begin = budget.work;
  let limit: number | undefined;
  const finished = (): boolean => {
    const spent = budget.work - begin;
    if (findings.proof !== undefined) limit ??= 2 * spent + EXTRA_ATTEMPTS * firstWork(machines);
    return (findings.settled && !refuter.isShortening) || spent > (limit ?? Infinity);
  };
  const stopped = untilStopped(() => {
    if (journal !== undefined && proofs !== undefined) {
      findings.proof = recallProof(journal, proofs, machines, maxDelay);
      for (const { run, delay } of recallRuns(journal, machines))
        if (findings.isOpen(delay)) runToEnd(refuter.examine(run, delay));
    }
    runToEnd(interleave(runners, finished, budget));
  });
  const { proof, refutation, settled } = findings;
  const verdict = proof !== undefined ? 'proved' : settled ? 'refuted' : 'undecided';
  return { verdict, maxDelay, proof, refutation, stopped: settled ? undefined : stopped };
}
