/** What a second core gives on s38417. The written results have to be the same. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../src/core/arrays.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsNamed } from '../support/circuits.js';
import { workFolder } from '../support/paths.js';
import { describeExit } from '../support/process.js';
import { publishTable } from '../support/publish.js';
import { jsonOf, runSeqsat } from '../support/seqsat.js';
import { median } from '../support/statistics.js';
import { formatRatio, Table } from '../support/table.js';

/** A case of the fault commands is compared by its counts, and `learn` by its file. */
const CASES = [
  'learn -o facts',
  'learn --filter none',
  'paths --constraints none',
  'faults --scan',
  'bridges --scan --sample 16000',
].map((name) => ({ name, words: name.split(' ') }));
const COUNTS = ['learned', 'total', 'testable', 'untestable', 'undecided'];
const ROUNDS = 3;

function run(settings: Settings): string[] {
  const [{ file }] = circuitsNamed(['s38417']);
  const cases = select(CASES, settings.only);
  const table = new Table(
    ['command', 'seconds', 'on two cores', 'gain'],
    cases.map(({ name }) => name),
  );
  const failures = cases.flatMap(({ name, words: [command, ...flags] }) => {
    const results = new Set<string>();
    const problems: string[] = [];
    const seconds = (jobs: number): number => {
      const run = runSeqsat(
        [command, file, ...flags, '--json', '--jobs', String(jobs)],
        settings.timeout ?? 600,
      );
      if (run.exitCode !== 0) problems.push(`${name}: ${describeExit(run)}`);
      const written =
        run.exitCode === 0 && flags.includes('-o')
          ? readFileSync(join(workFolder('scratch'), 'facts'), 'utf8')
          : '';
      results.add(JSON.stringify(jsonOf(run), COUNTS) + written);
      return run.seconds;
    };
    const rounds = range(ROUNDS).map(() => [seconds(1), seconds(2)]);
    const [one, two] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
    table.row([name, one.toFixed(2), two.toFixed(2), formatRatio(one / two)]);
    return results.size > 1 ? [...problems, `${name}: the results differ between runs`] : problems;
  });
  publishTable(settings, 'cores', table);
  return failures;
}

export const cores: Suite = { name: 'cores', summary: '--jobs 2 against --jobs 1 on s38417', run };
