/** `seqsat prove`: no bad-state property is ever 1. */
import { isInShard } from '../core/job.js';
import { propertyProblemOf } from '../problem/properties.js';
import { proveProperties } from '../prove/prove.js';
import type { Page } from '../report/html/page.js';
import { proveJson } from '../report/proofs/prove-json.js';
import { proveText } from '../report/proofs/prove-text.js';
import { describeStart } from '../report/start.js';
import type { TargetShare } from '../report/proofs/shards.js';
import type { TargetVerdict } from '../report/proofs/targets.js';
import { proveTargets } from '../report/proofs/targets.js';
import {
  CERTIFICATE_OPTION,
  noteNoCertificate,
  prepareCertificate,
  saveCertificate,
} from './files/certificate.js';
import { exitCodeOf } from './command.js';
import { FACTS_OPTION, loadFacts } from './files/facts.js';
import { ensureWritable } from './files/stream.js';
import type { JunitArguments } from './files/junit.js';
import { JUNIT_OPTION, openJunit } from './files/junit.js';
import type { ReportedOutcome } from './files/report.js';
import { drawProof, withReport } from './files/report.js';
import type { VcdArguments } from './files/vcd.js';
import { prepareVcd, saveVcd, VCD_OPTION } from './files/vcd.js';
import type { JobArguments } from './options/job.js';
import { CHECKPOINT_OPTION, openJob, SHARD_OPTION } from './options/job.js';
import { joinTargetShards, refuseWholeFiles } from './options/target-shard.js';
import { loadCircuit } from './options/reading.js';
import type { TestbenchArguments } from './files/testbench.js';
import { prepareTestbench, TESTBENCH_OPTION, withTestbench } from './files/testbench.js';
import { saveProveWitness, WITNESS_OPTION } from './files/witness.js';

interface ProveArguments extends TestbenchArguments, JobArguments, VcdArguments, JunitArguments {
  readonly model: string;
  readonly all: boolean;
  readonly facts?: string;
  readonly certificate?: string;
  readonly witness?: string;
}

export const proveCommand = withReport<ProveArguments>({
  name: 'prove',
  summary: 'Prove that no bad-state property is ever 1, or show a run in which one is',
  positionals: { model: 'A circuit with AIGER bad-state properties, or with outputs that must stay 0' },
  options: {
    all: { type: 'boolean', default: false, describe: 'Go on after a refutation, to decide every property' },
    facts: FACTS_OPTION,
    certificate: CERTIFICATE_OPTION,
    witness: WITNESS_OPTION,
    testbench: TESTBENCH_OPTION,
    vcd: VCD_OPTION,
    junit: JUNIT_OPTION,
    shard: SHARD_OPTION,
    checkpoint: CHECKPOINT_OPTION,
  },
  examples: [
    ['seqsat prove model.aig --timeout 60', 'Check a model for up to a minute'],
    [
      'seqsat prove model.aig --witness trace.aiw --certificate proof.aig',
      'Keep the evidence of either verdict',
    ],
  ],

  run(args, context): ReportedOutcome {
    const { init, seed, all, certificate, witness } = args;
    const saveJunit = openJunit(args, 'prove', [args.model]);
    refuseWholeFiles(args);
    const netlist = loadCircuit(args.model, init, context);
    const whole = propertyProblemOf(netlist, args.model);
    const isOwn = (_: unknown, property: number): boolean => isInShard(property, args.shard);
    const problem = {
      ...whole,
      properties: whole.properties.filter(isOwn),
      targets: whole.targets.filter(isOwn),
    };
    const facts = args.facts === undefined ? undefined : loadFacts(args.facts, netlist);
    prepareCertificate(certificate, 'prove');
    if (witness !== undefined) ensureWritable(witness);
    prepareTestbench(args, [args.model]);
    prepareVcd(args);
    const options = { all, properties: whole.properties, constraints: netlist.properties.constraints };
    const job = openJob(args, () => ({ command: 'prove', circuits: [netlist], options }), context);
    const result = proveProperties(
      netlist,
      problem,
      { seed, facts, all, journal: job.journal },
      context.budget,
    );
    if (witness !== undefined) saveProveWitness(witness, result);
    if (result.verdict !== 'proved') noteNoCertificate(certificate, context);
    else if (certificate !== undefined) {
      saveCertificate(certificate, { kind: 'prove', netlist, init, problem }, result.steps);
    }
    const outcome = {
      exitCode: exitCodeOf(result.verdict),
      json: { ...proveJson(netlist, problem.properties, result), start: describeStart(netlist, init) },
      text: proveText(netlist, problem.properties, result, init),
    };
    const { refutation: run } = result;
    const subjects = run && [
      {
        role: 'model',
        file: args.model,
        netlist,
        ...run,
        watched: problem.properties[run.property],
      } as const,
    ];
    const targets = (): TargetVerdict[] => proveTargets(problem.properties, result);
    saveVcd(args, subjects && [subjects], context);
    saveJunit(targets, outcome.text);
    const page = (): Promise<Page> =>
      drawProof({
        verdict: result.verdict,
        text: outcome.text,
        noun: 'property',
        targets: targets(),
        exhibit: subjects && { subjects },
      });
    const share = (): TargetShare => ({ total: whole.properties.length, text: outcome.text });
    return { ...job.stamp(withTestbench(outcome, subjects, args, context), share), page };
  },

  join: (shards) => joinTargetShards(shards, 'properties'),
});
