/** Proofs from the engines, their way through a file to the checker, and the definition of a valid one. */
import { Budget } from '../../src/core/budget.js';
import { runToEnd } from '../../src/core/task.js';
import { bind } from '../../src/evidence/bind.js';
import { certificateParts } from '../../src/evidence/certificate-parts.js';
import { parseCertificate } from '../../src/evidence/certificate-reader.js';
import { formatCertificate } from '../../src/evidence/certificate-writer.js';
import { certify } from '../../src/evidence/certify.js';
import { discharge } from '../../src/evidence/discharge.js';
import { proveCorrespondence } from '../../src/mine/correspondence.js';
import { Miner } from '../../src/mine/miner.js';
import { mineInStages } from '../../src/mine/stages.js';
import { productOf } from '../../src/problem/product.js';
import { Ledger } from '../../src/prove/ledger.js';
import { addLookahead } from '../../src/prove/lookahead.js';
import { invariantsOf, merge, restrict, withInvariants } from '../../src/prove/model.js';
import { reachability } from '../../src/prove/reachability.js';
import { rewrite } from '../../src/prove/rewrite.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import { allCycles, edgeValue, successors } from '../support/aig-oracle.js';

export const KERNEL = { solver: (budget) => new KernelSolver(budget) };

export const equivSubject = (pair) => ({ kind: 'equiv', pair, init: 'declared', problem: productOf(pair) });

export const textOf = (subject, proof) => formatCertificate(certify(subject, proof));

export function partsOf(text, netlists) {
  const circuits = netlists.map((netlist, index) => ({ file: `circuit${index}`, netlist }));
  return certificateParts(bind(parseCertificate(text, 'test.cert'), 'test.cert', circuits), new Budget());
}

export const check = (text, netlists, options = KERNEL) =>
  discharge(partsOf(text, netlists), options, new Budget());

function mergeEqual(ledger, depth, lookahead = 0) {
  const model = restrict(ledger.model);
  addLookahead(model.aig, lookahead, 1000);
  const options = { depth, conflicts: Infinity, seed: 1, neverTrue: depth === 0 ? [] : model.neverTrue };
  return merge(model, runToEnd(proveCorrespondence(model.aig, options, new Budget())), depth);
}

function mine({ model }, depth) {
  const nodes = model.aig.latches.map(({ node }) => node);
  if (nodes.length === 0) return model;
  const miner = new Miner(
    model.aig,
    { depth, nodes, maxSize: 3, stageWork: 1e6, seed: 1, conflicts: 1000 },
    new Budget(),
  );
  for (const clause of invariantsOf(model)) miner.addInvariant(clause);
  const found = [];
  runToEnd(mineInStages(miner, nodes, ({ invariants }) => found.push(...invariants)));
  miner.dispose();
  return withInvariants(model, found, 'mining', depth);
}

export const REDUCTIONS = {
  sweep: (ledger) => mergeEqual(ledger, 0),
  induction: (ledger) => mergeEqual(ledger, 1),
  'deep induction': (ledger) => mergeEqual(ledger, 3),
  lookahead: (ledger) => mergeEqual(ledger, 1, 2),
  rewrite: (ledger) => rewrite(ledger.model),
  mine: (ledger) => mine(ledger, 1),
  'deep mining': (ledger) => mine(ledger, 2),
};

/** The named reductions in turn, and then PDR. If a target fails, the proof lacks that last stage. */
export function proveBy(problem, reductions) {
  const ledger = new Ledger(problem);
  for (const name of reductions) ledger.simplify(REDUCTIONS[name](ledger));
  if (!ledger.allProved) runToEnd(reachability(ledger, new Budget()));
  return { proved: ledger.allProved, steps: ledger.steps };
}

/** By brute force, with no replacement: each stage is inductive given those before it, and no target is left. */
export function isProof({ aig, targets }, proof) {
  let all = allCycles(aig);
  for (const { values } of all)
    for (const [a, b] of proof.flatMap(({ gates }) => gates))
      values.push(edgeValue(values, a) & edgeValue(values, b));
  for (const { depth, equalities, clauses } of proof) {
    const holds = ({ values }) =>
      equalities.every(
        ({ signal, replacement }) => edgeValue(values, signal) === edgeValue(values, replacement),
      ) && clauses.every((clause) => clause.some((edge) => edgeValue(values, edge) === 1));
    let base = all.filter(({ isStart }) => isStart);
    let step = all;
    for (let frame = 0; frame < depth; frame++) {
      if (!base.every(holds)) return false;
      base = successors(all, base);
      step = successors(all, step.filter(holds));
    }
    if (!step.every(holds)) return false;
    all = all.filter(holds);
  }
  return all.every(({ values }) => targets.every((target) => edgeValue(values, target) === 0));
}
