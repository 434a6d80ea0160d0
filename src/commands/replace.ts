/** `seqsat replace`: delay replaceability. */
import { InputError } from '../core/errors.js';
import { checkReplacement } from '../replace/replace.js';
import { replaceJson } from '../report/replace-json.js';
import { replaceText } from '../report/replace-text.js';
import {
  CERTIFICATE_OPTION,
  noteNoCertificate,
  prepareCertificate,
  saveCertificate,
} from './files/certificate.js';
import type { Command, Outcome } from './command.js';
import { exitCodeOf } from './command.js';
import type { JobArguments } from './options/job.js';
import { CHECKPOINT_OPTION, openJob, SHARD_OPTION } from './options/job.js';
import { wholeNumberOption } from './options/kinds.js';
import type { PairArguments } from './options/pair.js';
import { loadStrictPair, PAIR_OPTIONS, PAIR_POSITIONALS } from './options/pair.js';

interface ReplaceArguments extends PairArguments, JobArguments {
  readonly maxDelay: number;
  readonly certificate?: string;
}

/** Each cycle of delay is a copy of both circuits. */
const MAX_DELAY = 256;

export const replaceCommand: Command<ReplaceArguments> = {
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
    shard: { ...SHARD_OPTION, hidden: true },
    checkpoint: CHECKPOINT_OPTION,
  },
  examples: [
    ['seqsat replace design.blif retimed.blif', 'Find the smallest delay that can be proved'],
    ['seqsat replace design.blif optimized.blif --max-delay 0', 'Ask for safe replacement'],
  ],

  run(args, context): Outcome {
    const { maxDelay, seed } = args;
    if (args.shard !== undefined) {
      throw new InputError(
        'replace has no shards: one state of SPEC has to serve all outputs, and each shard would choose its own',
        'Leave out --shard. --jobs and --checkpoint work.',
      );
    }
    const pair = loadStrictPair(args, args.init, context);
    prepareCertificate(args.certificate, 'replace');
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
    return {
      exitCode: exitCodeOf(result.verdict),
      json: replaceJson(pair, result),
      text: replaceText(pair, result),
    };
  },
};
