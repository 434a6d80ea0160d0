/** `seqsat prove`: no bad-state property is ever 1. */
import { propertyProblemOf } from '../../problem/properties.js';
import { proveProperties } from '../../prove/prove.js';
import { proveJson } from '../../report/prove-json.js';
import { proveText } from '../../report/prove-text.js';
import { describeStart } from '../../report/start.js';
import type { Command, Outcome } from '../command.js';
import { exitCodeOf } from '../command.js';
import { FACTS_OPTION, loadFacts } from '../facts-file.js';
import { loadCircuit } from '../files.js';

interface ProveArguments {
  readonly model: string;
  readonly all: boolean;
  readonly facts?: string;
}

export const proveCommand: Command<ProveArguments> = {
  name: 'prove',
  summary: 'Prove that no bad-state property is ever 1, or show a run in which one is',
  positionals: { model: 'A circuit with AIGER bad-state properties, or with outputs that must stay 0' },
  options: {
    all: { type: 'boolean', default: false, describe: 'Go on after a refutation, to decide every property' },
    facts: FACTS_OPTION,
  },
  examples: [['seqsat prove model.aig --timeout 60', 'Check a model for up to a minute']],

  run(args, context): Outcome {
    const { init, seed, all } = args;
    const netlist = loadCircuit(args.model, init, context);
    const problem = propertyProblemOf(netlist, args.model);
    const facts = args.facts === undefined ? undefined : loadFacts(args.facts, netlist);
    const result = proveProperties(netlist, problem, { seed, facts, all }, context.budget);
    return {
      exitCode: exitCodeOf(result.verdict),
      json: { ...proveJson(netlist, problem.properties, result), start: describeStart(netlist, init) },
      text: proveText(netlist, problem.properties, result, init),
    };
  },
};
