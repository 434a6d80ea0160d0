/** Joins the shards of `equiv` or `prove`, each of which has decided every N-th output or property. */
import { range } from '../../core/arrays.js';
import { InputError } from '../../core/errors.js';
import { isInShard } from '../../core/job.js';
import { fieldsOf, isBelow, isListOf, isText } from '../../core/records.js';
import type { Verdict } from '../../core/types.js';
import { count, shortList } from '../../core/words.js';
import type { ShardFile } from '../../formats/shard.js';
import { WORST_FIRST } from './targets.js';

/** What a shard adds to its JSON. */
export interface TargetShare {
  /** The targets of all shards. */
  readonly total: number;
  readonly text: string;
}

interface Row {
  readonly name: string;
  readonly verdict: Verdict;
}

const NOUNS = { outputs: 'output', properties: 'property' };

function verdictOf(rows: readonly Row[]): Verdict {
  return WORST_FIRST.find((wanted) => rows.some(({ verdict }) => verdict === wanted)) ?? 'proved';
}

/** `key` is where the JSON lists the targets. Throws `InputError` for a damaged shard. */
export function joinTargets(
  shards: readonly ShardFile[],
  key: keyof typeof NOUNS,
): { verdict: Verdict; json: object; text: string } {
  const { total } = fieldsOf(shards[0].share);
  const lists = shards.map((shard) => rowsOf(shard, key, total));
  const rows = range(Number(total)).map((at) => lists[at % lists.length][Math.floor(at / lists.length)]);
  const verdict = verdictOf(rows);
  const rank = ({ json }: ShardFile): number[] => {
    const { dependsOnStart, cycle = 0 } = fieldsOf(json.counterexample);
    return [Number(dependsOnStart === true), Number(cycle)];
  };
  const [shown] = shards
    .filter(({ json }) => json.verdict === verdict)
    .sort((a, b) => rank(a)[0] - rank(b)[0] || rank(a)[1] - rank(b)[1]);
  const all = (name: string): unknown[] => shards.flatMap(({ json }) => json[name] ?? []);
  const json = { ...shown.json, shard: undefined, [key]: rows, steps: all('steps') };

  const tally = WORST_FIRST.flatMap((wanted) => {
    const names = rows.filter((row) => row.verdict === wanted).map(({ name }) => name);
    return names.length === 0 ? [] : `${count(names.length, NOUNS[key], key)} ${wanted}: ${shortList(names)}`;
  });
  const headline = `${verdict}: joined from ${count(shards.length, 'shard')}.`;
  const detail =
    verdict === 'proved'
      ? []
      : ['', `Shard ${shown.index}/${shown.count}:`, String(fieldsOf(shown.share).text)];
  return { verdict, json, text: [headline, ...tally, ...detail].join('\n') };
}

function isRow(row: unknown): row is Row {
  const { name, verdict } = fieldsOf(row);
  return isText(name) && WORST_FIRST.some((each) => each === verdict);
}

function rowsOf(shard: ShardFile, key: string, expectedTotal: unknown): readonly Row[] {
  const { json, file } = shard;
  const { total, text } = fieldsOf(shard.share);
  const rows = json[key];
  const isSound =
    isListOf(rows, isRow) &&
    isBelow(total, (rows.length + 1) * shard.count) &&
    total === expectedTotal &&
    isText(text) &&
    rows.length === range(total).filter((target) => isInShard(target, shard)).length &&
    json.verdict === verdictOf(rows) &&
    (json.verdict !== 'refuted' || isBelow(fieldsOf(json.counterexample).cycle, Infinity));
  if (isSound) return rows;
  throw new InputError(
    `the result of shard ${shard.index}/${shard.count} is damaged`,
    'Run that shard again.',
    {
      file,
    },
  );
}
