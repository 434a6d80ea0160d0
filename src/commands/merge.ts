/** `seqsat merge`: joins the results of `--shard` runs. */
import { InputError } from '../core/errors.js';
import { completeSet, parseShard } from '../formats/shard.js';
import { excerpt } from '../formats/text.js';
import type { Command, Outcome } from './command.js';
import { readText } from './files/access.js';

export function mergeCommand(commands: readonly Command[]): Command<{ readonly results: readonly string[] }> {
  return {
    name: 'merge',
    summary: 'Join the results of --shard runs',
    positionals: { results: 'The --json output of every shard' },
    variadic: true,
    withoutCircuit: true,
    options: {},
    examples: [['seqsat merge shard-*.json', 'Give the result that one run would have given']],

    run({ results }, context): Outcome {
      const shards = completeSet(results.map((file) => parseShard(readText(file), file)));
      const [{ command: name, file, json, count }] = shards;
      const join = commands.find((command) => command.name === name)?.join;
      if (join === undefined)
        throw new InputError(`${excerpt(name)} has no shards`, 'Use a newer seqsat.', { file });
      if (Array.isArray(json.assumptions))
        for (const assumption of json.assumptions) context.assume(String(assumption));
      const outcome = join(shards);
      return { ...outcome, json: { ...outcome.json, shards: count } };
    },
  };
}
