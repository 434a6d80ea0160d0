/** The command line of `npm run bench`. */
import { join, resolve } from 'node:path';
import yargs from 'yargs';
import type { Settings, Suite } from './suite.js';
import { RECIPES, SetupError } from './suite.js';
import { WORK } from './support/paths.js';

function named<T>(items: readonly T[], nameOf: (item: T) => string, name: string): T {
  const item = items.find((candidate) => nameOf(candidate) === name);
  if (item === undefined) throw new SetupError(`${name} is not one of ${items.map(nameOf).join(', ')}`);
  return item;
}

function positive(flag: string): (value: number) => number {
  return (value: number): number => {
    if (!(value > 0)) throw new SetupError(`--${flag} needs a positive number`);
    return value;
  };
}

export function parseSettings(
  argv: readonly string[],
  registry: readonly Suite[],
): { suites: readonly Suite[]; settings: Settings } {
  const list = registry.map(({ name, summary }) => `${name}: ${summary}`).join('\n');
  const args = yargs(argv)
    .usage(`npm run bench -- [suite...] [options]\n\nRuns all suites unless some are named.\n\n${list}`)
    .options({
      only: {
        type: 'string',
        default: '.',
        coerce: (source: string): RegExp => new RegExp(source),
        describe: 'Run the cases whose names match this regular expression',
      },
      timeout: {
        type: 'number',
        coerce: positive('timeout'),
        describe: 'Seconds per run; each suite has its own default',
      },
      pairs: { type: 'string', describe: 'Folder of circuit pairs (SEQSAT_PAIRS, or bench/work/pairs)' },
      recipes: { type: 'string', default: RECIPES.join(','), describe: 'equiv, mutations: which pairs' },
      count: { type: 'number', default: 200, coerce: positive('count'), describe: 'mutations: how many' },
      seed: { type: 'number', default: 1, describe: 'mutations, fuzz: which cases' },
      publish: { type: 'boolean', default: false, describe: 'Write the summaries and plots into docs/' },
    })
    .parserConfiguration({ 'duplicate-arguments-array': false })
    .strictOptions()
    .version(false)
    .fail((message: string) => {
      throw new SetupError(message);
    })
    .parseSync();
  const suites = args._.map((name) => named(registry, (suite) => suite.name, String(name)));
  return {
    suites: suites.length === 0 ? registry : suites,
    settings: {
      only: args.only,
      timeout: args.timeout,
      pairFolder: resolve(args.pairs ?? process.env.SEQSAT_PAIRS ?? join(WORK, 'pairs')),
      recipes: args.recipes.split(',').map((name) => named(RECIPES, String, name)),
      count: args.count,
      seed: args.seed,
      publish: args.publish,
    },
  };
}
