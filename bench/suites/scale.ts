/** How time and memory grow from s38417 to ten connected copies of it, and to a million gates. */
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import type { Circuit } from '../support/circuits.js';
import { circuitsNamed } from '../support/circuits.js';
import { copiesOf, pairOfCopies } from '../support/copies.js';
import type { PairFiles } from '../support/pairs.js';
import { describeExit } from '../support/process.js';
import { publishTable } from '../support/publish.js';
import { runSeqsat } from '../support/seqsat.js';
import { formatRatio, Table } from '../support/table.js';

interface Case {
  readonly name: string;
  readonly copies: number;
  readonly words: (circuit: Circuit, copies: number) => string[];
}

const equiv = ({ spec, impl }: PairFiles): string[] => ['equiv', spec, impl];

const CASES: readonly Case[] = [
  { name: 'equiv, seq', copies: 10, words: (circuit, copies) => equiv(pairOfCopies(circuit, copies, 'seq')) },
  { name: 'mine', copies: 10, words: (circuit, copies) => ['mine', copiesOf(circuit, copies)] },
  {
    name: 'faults --scan',
    copies: 10,
    words: (circuit, copies) => ['faults', copiesOf(circuit, copies), '--scan'],
  },
  // The fewest copies that have a million gates.
  {
    name: 'equiv, resyn',
    copies: 46,
    words: (circuit, copies) => equiv(pairOfCopies(circuit, copies, 'resyn')),
  },
];

function run(settings: Settings): string[] {
  const [circuit] = circuitsNamed(['s38417']);
  const cases = select(CASES, settings.only);
  const table = new Table(
    ['command', 'copies', 'seconds', 'peak MiB', 'time over one copy', 'memory over one copy'],
    cases.map(({ name }) => name),
  );
  const failures = cases.flatMap(({ name, copies, words }) => {
    const runs = [1, copies].map((count) => runSeqsat(words(circuit, count), settings.timeout ?? 1800));
    const [one, many] = runs;
    const bound = many.killed ? '>' : '';
    table.row([
      name,
      copies,
      bound + many.seconds.toFixed(1),
      bound + many.peakMiB.toFixed(0),
      bound + formatRatio(many.seconds / one.seconds),
      bound + formatRatio(many.peakMiB / one.peakMiB),
    ]);
    return runs
      .filter(({ exitCode, killed }) => exitCode !== 0 && !killed)
      .map((run) => `${name}: ${describeExit(run)}`);
  });
  publishTable(settings, 'scale', table);
  return failures;
}

export const scale: Suite = {
  name: 'scale',
  summary: 'equiv, mine and faults on connected copies of s38417',
  run,
};
