/** `seqsat paths` on all faults of the largest ISCAS'89 circuits. At `inductive`, mining is part of the run. */
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsNamed } from '../support/circuits.js';
import { seqsatPaths } from '../support/seqsat-paths.js';
import { Table } from '../support/table.js';

const CIRCUITS = ['s9234.1', 's35932', 's13207.1', 's38584.1', 's38417', 's15850.1'];

function run({ only, timeout = 600 }: Settings): string[] {
  const cases = circuitsNamed(CIRCUITS).flatMap((circuit) =>
    (['none', 'inductive'] as const).map((level) => ({ name: `${circuit.name}.${level}`, circuit, level })),
  );
  const titles = ['case', 'faults', 'testable', 'untestable', 'undecided', 'decided', 'seconds', 'peak MiB'];
  const table = new Table(
    titles,
    cases.map(({ name }) => name),
  );
  return select(cases, only).flatMap(({ name, circuit, level }) => {
    const result = seqsatPaths(circuit, level, timeout);
    if (typeof result === 'string') return [result];
    const { total, testable, untestable, undecided, run: ran } = result;
    // Rounded down, so that 100% means all.
    const decided = Number((10_000n * (total - undecided)) / total) / 100;
    table.row([
      name,
      ...[total, testable, untestable, undecided].map(String),
      `${decided.toFixed(2)}%`,
      ran.seconds.toFixed(1),
      ran.peakMiB.toFixed(0),
    ]);
    return [];
  });
}

export const pathScale: Suite = {
  name: 'path-scale',
  summary: "seqsat paths at none and inductive, on all faults of the six largest ISCAS'89 circuits",
  run,
};
