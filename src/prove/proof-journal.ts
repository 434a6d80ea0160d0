/**
 * Ledgers in a checkpoint. A record names its problem by a digest, and steps name those before them by one, so
 * that nothing is built on a record that was lost.
 */
import type { Journal } from '../core/job.js';
import { fieldsOf } from '../core/records.js';
import { digestOf } from '../facts/fingerprint.js';
import type { SafetyProblem } from '../problem/problem.js';
import type { History, ProofStep } from './claims.js';
import type { Ledger } from './ledger.js';
import type { Model } from './model.js';
import { Watch } from './news.js';
import { packModel, packProblem } from './packing.js';
import { failureRecord, isWholeList, readFailure, readModel, readSteps, stepRecord } from './records.js';

const SAFE_CYCLES_MS = 1000;

function digestOfProblem(problem: SafetyProblem): string {
  return digestOf([JSON.stringify(packProblem(problem))]);
}

function digestOfSteps(after: string, steps: unknown): string {
  return digestOf([after, JSON.stringify(steps)]);
}

export class ProofJournal {
  /** By the last step of a record: the digest of all steps up to it. */
  private readonly digests = new WeakMap<ProofStep, string>();

  constructor(private readonly journal: Journal) {}

  /**
   * Enters what earlier runs have established in a new ledger. The result keeps what has been added since its
   * last call.
   */
  resume(ledger: Ledger): (last: boolean) => void {
    const problem = digestOfProblem(ledger.problem);
    this.recallSteps(problem, ledger);
    for (const { cycles } of this.recall('safe-cycles', problem))
      if (isWholeList(cycles) && cycles.length === ledger.safeCycles.length) ledger.raiseSafeCycles(cycles);
    for (const record of this.recall('failure', problem)) {
      const failure = readFailure(record, ledger.problem);
      if (failure !== undefined) ledger.fail(failure);
    }
    const watch = new Watch(ledger, SAFE_CYCLES_MS);
    return (last) => {
      const { model, failure, safeCycles } = watch.news(last) ?? {};
      if (model !== undefined) this.keepSteps(problem, model);
      if (failure !== undefined) this.journal.keep('failure', { problem, ...failureRecord(failure) });
      if (safeCycles !== undefined) this.journal.keep('safe-cycles', { problem, cycles: safeCycles });
    };
  }

  private recall(kind: string, problem: string): Readonly<Record<string, unknown>>[] {
    return this.journal
      .recall(kind)
      .map(fieldsOf)
      .filter((record) => record.problem === problem);
  }

  private recallSteps(problem: string, ledger: Ledger): void {
    const histories = new Map<unknown, History>([[problem, ledger.model.history]]);
    for (const { after, steps, model: packed } of this.recall('steps', problem)) {
      const before = histories.get(after);
      const history = before && readSteps(steps, before);
      const last = history?.steps.at(-1);
      if (history === undefined || last === undefined) continue;
      const digest = digestOfSteps(String(after), steps);
      histories.set(digest, history);
      this.digests.set(last, digest);
      const model = readModel(packed, history, ledger.problem);
      if (model === undefined) continue;
      if (ledger.provesMore(model.targets) || history.steps.length >= ledger.steps.length)
        ledger.simplify(model);
    }
  }

  private keepSteps(problem: string, model: Model): void {
    const all = model.history.steps;
    const known = all.findLastIndex((step) => this.digests.has(step));
    const after = (known < 0 ? undefined : this.digests.get(all[known])) ?? problem;
    const steps = all.slice(known + 1).map(stepRecord);
    this.journal.keep('steps', { problem, after, steps, model: packModel(model) });
    if (all.length > 0) this.digests.set(all[all.length - 1], digestOfSteps(after, steps));
  }
}
