/** `seqsat check`: validates a certificate, a witness or a facts file, with none of the engines. */
import { checkJson, checkText, verdictOf } from '../report/check/result.js';
import type { CheckArguments } from './check-evidence.js';
import { checkEvidence } from './check-evidence.js';
import type { Command, Outcome } from './command.js';
import { exitCodeOf } from './command.js';
import type { JunitArguments } from './files/junit.js';
import { JUNIT_OPTION, openJunit } from './files/junit.js';

export const checkCommand: Command<CheckArguments & JunitArguments> = {
  name: 'check',
  summary: 'Check a certificate, a witness or a facts file against its circuits',
  positionals: {
    evidence: 'What --certificate, --witness, -o, or --json on a refutation wrote',
    circuits: 'The circuit, or SPEC and IMPL',
  },
  variadic: true,
  options: {
    solver: { choices: ['minisat', 'kernel'], default: 'minisat', describe: 'The SAT solver that checks' },
    dimacs: {
      type: 'string',
      describe: 'Write the proof obligations into this directory, for another solver',
    },
    match: {
      choices: ['name', 'position'],
      default: 'name',
      describe: 'How the ports of a witness are paired',
    },
    map: { type: 'string', describe: 'The file that paired the ports of a witness' },
    junit: JUNIT_OPTION,
  },
  examples: [
    ['seqsat check proof.cert design.blif optimized.blif', 'Check the certificate of equiv or replace'],
    ['seqsat check design.facts design.blif --dimacs cnf', 'Check facts, and write the obligations too'],
  ],

  async run(args, context): Promise<Outcome> {
    const saveJunit = openJunit(args, 'check', args.circuits);
    const result = await checkEvidence(args, context);
    const [verdict, text] = [verdictOf(result), checkText(result)];
    saveJunit(() => [{ name: args.evidence, verdict, finding: text.split('\n')[0] }], text);
    return { exitCode: exitCodeOf(verdict), json: checkJson(result), text };
  },
};
