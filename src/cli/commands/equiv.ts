/** `seqsat equiv`: equivalence from reset. */
import { checkEquivalence } from '../../equiv/equiv.js';
import { equivJson } from '../../report/equiv-json.js';
import { equivText } from '../../report/equiv-text.js';
import { describeStart } from '../../report/start.js';
import type { Command, Outcome } from '../command.js';
import { exitCodeOf } from '../command.js';
import type { PairArguments } from '../pair.js';
import { loadPair, PAIR_OPTIONS, PAIR_POSITIONALS } from '../pair.js';

export const equivCommand: Command<PairArguments> = {
  name: 'equiv',
  summary: 'Prove that two circuits agree in every cycle from reset, or show where they differ',
  positionals: PAIR_POSITIONALS,
  options: PAIR_OPTIONS,
  examples: [
    ['seqsat equiv design.blif optimized.blif', 'Compare two circuits'],
    ['seqsat equiv a.bench b.aig --match position --timeout 60', 'Pair the ports in file order'],
  ],

  run(args, context): Outcome {
    const pair = loadPair(args, args.init, context);
    const result = checkEquivalence(pair, { seed: args.seed }, context.budget);
    const start = { spec: describeStart(pair.spec, args.init), impl: describeStart(pair.impl, args.init) };
    return {
      exitCode: exitCodeOf(result.verdict),
      json: { ...equivJson(pair, result), start },
      text: equivText(pair, result, args.init),
    };
  },
};
