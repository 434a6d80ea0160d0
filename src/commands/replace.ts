/** `seqsat replace`: delay replaceability. */
import type { Budget } from '../core/budget.js';
import { InputError } from '../core/errors.js';
import { diagnose } from '../equiv/suspects.js';
import type { CircuitPair } from '../problem/product.js';
import { productOf } from '../problem/product.js';
import type { Refutation } from '../replace/findings.js';
import { checkReplacement } from '../replace/replace.js';
import { rivalRun } from '../replace/rival.js';
import type { Exhibit } from '../report/html/counterexample.js';
import type { Page } from '../report/html/page.js';
import { replaceJson } from '../report/proofs/replace-json.js';
import { replaceText } from '../report/proofs/replace-text.js';
import { subjectsOfPair } from '../report/runs.js';
import { suspectLines, suspectsJson } from '../report/proofs/suspects.js';
import type { TargetVerdict } from '../report/proofs/targets.js';
import { replaceTargets } from '../report/proofs/targets.js';
import {
  CERTIFICATE_OPTION,
  noteNoCertificate,
  prepareCertificate,
  saveCertificate,
} from './files/certificate.js';
import type { CommonArguments } from './command.js';
import { exitCodeOf } from './command.js';
import type { JunitArguments } from './files/junit.js';
import { JUNIT_OPTION, openJunit } from './files/junit.js';
import type { ReportedOutcome } from './files/report.js';
import { drawProof, withReport } from './files/report.js';
import type { VcdArguments } from './files/vcd.js';
import { prepareVcd, saveVcd, VCD_OPTION } from './files/vcd.js';
import type { JobArguments } from './options/job.js';
import { CHECKPOINT_OPTION, openJob, SHARD_OPTION } from './options/job.js';
import { wholeNumberOption } from './options/kinds.js';
import type { PairArguments } from './options/pair.js';
import { loadStrictPair, PAIR_OPTIONS, PAIR_POSITIONALS } from './options/pair.js';

interface ReplaceArguments extends PairArguments, JobArguments, VcdArguments, JunitArguments {
  readonly maxDelay: number;
  readonly certificate?: string;
}

/** Each cycle of delay is a copy of both circuits. */
const MAX_DELAY = 256;

/** IMPL from power-up on, and one state of SPEC beside it after the warm-up. */
function exhibitOf(
  pair: CircuitPair,
  refutation: Refutation,
  args: PairArguments & CommonArguments,
  budget: Budget,
): Exhibit {
  const { powerUp, warmUp } = refutation;
  const delay = warmUp.length;
  const run = rivalRun(pair, refutation, budget);
  const diagnosis = diagnose(pair, productOf(pair), run, args.seed, budget);
  const whole = { ...run, start: { ...run.start, impl: powerUp }, inputs: [...warmUp, ...run.inputs] };
  const [spec, impl] = subjectsOfPair(pair, args, whole);
  return {
    subjects: [{ ...spec, joins: delay }, impl],
    suspicion: diagnosis && { ...diagnosis, pair, delay },
    remark: `No state of SPEC gives IMPL's response from cycle ${delay} on. One of them is shown, up to its first difference.`,
  };
}

export const replaceCommand = withReport<ReplaceArguments>({
  name: 'replace',
  summary: 'Prove that IMPL can stand in for SPEC from any power-up state, some cycles after power-up',
  positionals: PAIR_POSITIONALS,
  options: {
    ...PAIR_OPTIONS,
    ...wholeNumberOption('max-delay', [0, MAX_DELAY], {
      default: 8,
      describe: 'The most cycles that IMPL may be clocked before it has to behave like SPEC',
    }),
    certificate: CERTIFICATE_OPTION,
    vcd: VCD_OPTION,
    junit: JUNIT_OPTION,
    shard: { ...SHARD_OPTION, hidden: true },
    checkpoint: CHECKPOINT_OPTION,
  },
  examples: [
    ['seqsat replace design.blif retimed.blif', 'Find the smallest delay that can be proved'],
    ['seqsat replace design.blif optimized.blif --max-delay 0', 'Ask for safe replacement'],
  ],

  run(args, context): ReportedOutcome {
    const { maxDelay, seed } = args;
    const saveJunit = openJunit(args, 'replace', [args.spec, args.impl]);
    if (args.shard !== undefined) {
      throw new InputError(
        'replace has no shards: one state of SPEC has to serve all outputs, and each shard would choose its own',
        'Leave out --shard. --jobs and --checkpoint work.',
      );
    }
    const pair = loadStrictPair(args, args.init, context);
    prepareCertificate(args.certificate, 'replace');
    prepareVcd(args);
    const options = { maxDelay, inputs: pair.ports.inputs, outputs: pair.ports.outputs };
    const { journal } = openJob(
      args,
      () => ({ command: 'replace', circuits: [pair.spec, pair.impl], options }),
      context,
    );
    const result = checkReplacement(pair, { maxDelay, seed, journal }, context.budget);
    if (result.proof === undefined) noteNoCertificate(args.certificate, context);
    else if (args.certificate !== undefined) {
      const { delay, problem, steps } = result.proof;
      saveCertificate(args.certificate, { kind: 'replace', pair, delay, problem }, steps);
    }
    const refutation = result.verdict === 'refuted' ? result.refutation : undefined;
    const exhibit = refutation && exhibitOf(pair, refutation, args, context.budget);
    const outcome = {
      exitCode: exitCodeOf(result.verdict),
      json: { ...replaceJson(pair, result), ...suspectsJson(exhibit?.suspicion) },
      text: [replaceText(pair, result), ...suspectLines(exhibit?.suspicion)].join('\n'),
    };
    const targets = (): TargetVerdict[] => replaceTargets(pair.spec.outputs, result);
    saveVcd(args, exhibit && [exhibit.subjects], context);
    saveJunit(targets, outcome.text);
    const page = (): Promise<Page> =>
      drawProof({ verdict: result.verdict, text: outcome.text, noun: 'output', targets: targets(), exhibit });
    return { ...outcome, page };
  },
});
