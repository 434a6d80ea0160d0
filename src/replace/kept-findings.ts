/** Findings in a checkpoint. A recalled refutation is examined anew; a proof has its steps in the `ProofJournal`. */
import { range } from '../core/arrays.js';
import type { Journal } from '../core/job.js';
import { fieldsOf, isBelow } from '../core/records.js';
import type { Edge } from '../netlist/aig.js';
import { edgeOf, nodeOf } from '../netlist/aig.js';
import { replacementProblemOf } from '../problem/replacement.js';
import { Ledger } from '../prove/ledger.js';
import type { ProofJournal } from '../prove/proof-journal.js';
import { bitsText, isWholeList, readBits, readVectors } from '../prove/records.js';
import type { Refutation, ReplacementProof } from './findings.js';
import type { Machines } from './machines.js';
import type { Run } from './runs.js';

export function keepRefutation(journal: Journal, { powerUp, warmUp, inputs }: Refutation): void {
  const vectors = [...warmUp, ...inputs].map(bitsText);
  journal.keep('refutation', { delay: warmUp.length, start: bitsText(powerUp), inputs: vectors });
}

/** The newest first. */
export function recallRuns(journal: Journal, { pair }: Machines): { run: Run; delay: number }[] {
  return journal
    .recall('refutation')
    .map(fieldsOf)
    .flatMap(({ delay, ...run }) => {
      const start = readBits(run.start, pair.impl.flipFlops.length);
      const inputs = readVectors(run.inputs, pair.spec.inputs.length);
      return start && inputs && isBelow(delay, inputs.length) ? { run: { start, inputs }, delay } : [];
    })
    .reverse();
}

/** Keeps what it takes to build the problem again: the gates that choose SPEC's start. */
export function keepStart(journal: Journal, { delay, problem }: ReplacementProof): void {
  const { aig, warmUp, first, specStart } = problem;
  const warmUpEnd = warmUp.implEdges.flat().reduce((end, edge) => Math.max(end, nodeOf(edge) + 1), 1);
  const gates = range(nodeOf(first))
    .slice(warmUpEnd)
    .filter((node) => aig.isAnd(node))
    .flatMap((node) => [aig.left(node), aig.right(node)]);
  journal.keep('spec-start', { delay, gates, start: specStart });
}

/** Of the smallest delay that has one. */
export function recallProof(
  journal: Journal,
  proofs: ProofJournal,
  { pair }: Machines,
  maxDelay: number,
): ReplacementProof | undefined {
  for (const { delay, gates, start } of journal.recall('spec-start').map(fieldsOf).reverse()) {
    if (!isBelow(delay, maxDelay + 1) || !isWholeList(gates) || !isWholeList(start)) continue;
    // Any choice of SPEC's start is sound, and steps are recalled only for the very problem that they are about.
    const problem = replacementProblemOf(pair, delay, ({ aig }) => {
      const known = (edge: Edge | undefined): Edge =>
        edge !== undefined && edge < edgeOf(aig.size) ? edge : edgeOf(0);
      for (let at = 0; at < gates.length; at += 2) aig.and(known(gates[at]), known(gates.at(at + 1)));
      return pair.spec.flipFlops.map((_, index) => known(start.at(index)));
    });
    const ledger = new Ledger(problem);
    proofs.resume(ledger);
    if (ledger.allProved) return { delay, problem, steps: ledger.steps };
  }
  return undefined;
}
