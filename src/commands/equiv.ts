/** `seqsat equiv`: equivalence from reset. */
import type { Shard } from '../core/job.js';
import { isInShard } from '../core/job.js';
import type { EquivOptions } from '../equiv/equiv.js';
import { checkEquivalence } from '../equiv/equiv.js';
import { miterOf } from '../equiv/miter.js';
import { diagnose } from '../equiv/suspects.js';
import { encodingOf, formatAigerModel } from '../formats/aiger/writer.js';
import { unpadded } from '../netlist/spare-inputs.js';
import type { CircuitPair } from '../problem/product.js';
import { productOf } from '../problem/product.js';
import { parseFacts, parseStoredFacts } from '../facts/file.js';
import { fingerprintOf } from '../facts/fingerprint.js';
import { equivJson } from '../report/proofs/equiv-json.js';
import { equivText } from '../report/proofs/equiv-text.js';
import type { Page } from '../report/html/page.js';
import { dontCareJson } from '../report/proofs/pairing.js';
import { subjectsOfPair } from '../report/runs.js';
import { describeStart } from '../report/start.js';
import { suspectLines, suspectsJson } from '../report/proofs/suspects.js';
import type { TargetShare } from '../report/proofs/shards.js';
import type { TargetVerdict } from '../report/proofs/targets.js';
import { equivTargets } from '../report/proofs/targets.js';
import {
  CERTIFICATE_OPTION,
  noteNoCertificate,
  prepareCertificate,
  saveCertificate,
} from './files/certificate.js';
import { exitCodeOf } from './command.js';
import { FACTS_OPTION } from './files/facts.js';
import { ensureWritable } from './files/stream.js';
import { readText, writeAtomically } from './files/access.js';
import type { JunitArguments } from './files/junit.js';
import { JUNIT_OPTION, openJunit } from './files/junit.js';
import type { ReportedOutcome } from './files/report.js';
import { drawProof, withReport } from './files/report.js';
import type { VcdArguments } from './files/vcd.js';
import { prepareVcd, saveVcd, VCD_OPTION } from './files/vcd.js';
import type { JobArguments } from './options/job.js';
import { CHECKPOINT_OPTION, openJob, SHARD_OPTION } from './options/job.js';
import { joinTargetShards, refuseWholeFiles } from './options/target-shard.js';
import type { PairArguments } from './options/pair.js';
import { loadPair, PAIR_OPTIONS, PAIR_POSITIONALS } from './options/pair.js';
import type { TestbenchArguments } from './files/testbench.js';
import { prepareTestbench, TESTBENCH_OPTION, withTestbench } from './files/testbench.js';
import { saveEquivWitness, WITNESS_OPTION } from './files/witness.js';

interface EquivArguments
  extends PairArguments, TestbenchArguments, JobArguments, VcdArguments, JunitArguments {
  readonly all: boolean;
  readonly facts?: string;
  readonly certificate?: string;
  readonly witness?: string;
  readonly miter?: string;
}

const CHOSEN_START =
  'It needs the unknown start values to be as chosen here, and those are independent in the two circuits.';

function loadPairFacts(file: string, pair: CircuitPair): EquivOptions['given'] {
  const text = readText(file);
  const side = parseStoredFacts(text, file).fingerprint === fingerprintOf(pair.impl) ? 'impl' : 'spec';
  return { side, facts: parseFacts(text, file, unpadded(pair[side])) };
}

/** The pair with only the shard's outputs. */
function shareOf(pair: CircuitPair, shard: Shard | undefined): CircuitPair {
  if (shard === undefined) return pair;
  const { spec, ports } = pair;
  const isOwn = (_: unknown, output: number): boolean => isInShard(output, shard);
  return {
    ...pair,
    spec: { ...spec, outputs: spec.outputs.filter(isOwn) },
    ports: { ...ports, outputs: ports.outputs.filter(isOwn) },
  };
}

export const equivCommand = withReport<EquivArguments>({
  name: 'equiv',
  summary: 'Prove that two circuits agree in every cycle from reset, or show where they differ',
  positionals: PAIR_POSITIONALS,
  options: {
    ...PAIR_OPTIONS,
    all: { type: 'boolean', default: false, describe: 'Go on after a refutation, to decide every output' },
    facts: { ...FACTS_OPTION, describe: 'Facts that learn or mine stored for SPEC or IMPL' },
    certificate: CERTIFICATE_OPTION,
    witness: WITNESS_OPTION,
    testbench: TESTBENCH_OPTION,
    miter: {
      type: 'string',
      describe: 'Write the AIGER model that --witness and a .aig certificate are about',
    },
    vcd: VCD_OPTION,
    junit: JUNIT_OPTION,
    shard: SHARD_OPTION,
    checkpoint: CHECKPOINT_OPTION,
  },
  examples: [
    ['seqsat equiv design.blif optimized.blif', 'Compare two circuits'],
    ['seqsat equiv a.bench b.aig --match position --timeout 60', 'Pair the ports in file order'],
  ],

  run(args, context): ReportedOutcome {
    const { seed, all, init } = args;
    const saveJunit = openJunit(args, 'equiv', [args.spec, args.impl]);
    refuseWholeFiles(args);
    const whole = loadPair(args, init, context);
    const given = args.facts === undefined ? undefined : loadPairFacts(args.facts, whole);
    prepareCertificate(args.certificate, 'equiv');
    if (args.witness !== undefined) ensureWritable(args.witness);
    prepareTestbench(args, [args.spec, args.impl]);
    prepareVcd(args);
    const options = { all, inputs: whole.ports.inputs, outputs: whole.ports.outputs };
    const job = openJob(
      args,
      () => ({ command: 'equiv', circuits: [whole.spec, whole.impl], options }),
      context,
    );
    const pair = shareOf(whole, job.shard);
    const product = productOf(pair);
    if (args.miter !== undefined) {
      writeAtomically(args.miter, formatAigerModel(miterOf(pair, product), encodingOf(args.miter)));
    }
    const result = checkEquivalence(
      pair,
      { seed, given, all, product, journal: job.journal },
      context.budget,
    );
    if (args.witness !== undefined) saveEquivWitness(args.witness, result);
    if (result.verdict !== 'proved') noteNoCertificate(args.certificate, context);
    else if (args.certificate !== undefined) {
      saveCertificate(args.certificate, { kind: 'equiv', pair, init, problem: product }, result.steps);
    }
    const start = { spec: describeStart(pair.spec, init), impl: describeStart(pair.impl, init) };
    const { refutation: run } = result;
    const diagnosis = run && diagnose(pair, product, run, seed, context.budget);
    const suspicion = diagnosis && { ...diagnosis, pair, delay: 0 };
    const outcome = {
      exitCode: exitCodeOf(result.verdict),
      json: { ...equivJson(pair, result), ...dontCareJson(whole), start, ...suspectsJson(suspicion) },
      text: [equivText(pair, result, init), ...suspectLines(suspicion)].join('\n'),
    };
    const subjects =
      run &&
      subjectsOfPair(whole, args, {
        ...run,
        output: whole.spec.outputs.indexOf(pair.spec.outputs[run.output]),
      });
    const targets = (): TargetVerdict[] => equivTargets(pair.spec.outputs, result);
    saveVcd(args, subjects && [subjects], context);
    saveJunit(targets, outcome.text);
    const remark = run?.dependsOnStart === true ? CHOSEN_START : undefined;
    const page = (): Promise<Page> =>
      drawProof({
        verdict: result.verdict,
        text: outcome.text,
        noun: 'output',
        targets: targets(),
        exhibit: subjects && { subjects, suspicion, remark },
      });
    const share = (): TargetShare => ({ total: whole.spec.outputs.length, text: outcome.text });
    return { ...job.stamp(withTestbench(outcome, subjects, args, context), share), page };
  },

  join: (shards) => joinTargetShards(shards, 'outputs'),
});
