/** `seqsat paths` on the master-slave latch version of a circuit, against one SAT call per fault. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../src/core/arrays.js';
import { Budget } from '../../src/core/budget.js';
import { listed, sampledFaults } from '../../src/paths/multi/faults.js';
import { MultiGraph } from '../../src/paths/multi/graph.js';
import type { Recorder } from '../../src/paths/multi/replay.js';
import { testMultiPaths } from '../../src/paths/multi/run.js';
import { masterSlave } from '../../test/support/master-slave.js';
import type { Settings, Suite } from '../suite.js';
import { select, SetupError } from '../suite.js';
import type { Circuit } from '../support/circuits.js';
import { circuitsNamed, netlistOf } from '../support/circuits.js';
import { workFolder } from '../support/paths.js';
import { plainMultiPaths } from '../support/plain-multi-paths.js';
import { seqsatPaths } from '../support/seqsat-paths.js';
import { formatRatio, Table } from '../support/table.js';
import { timed } from '../support/timing.js';

const FAULTS = 400_000;
/** The plain methods get every so-manieth fault, and their time is scaled up. */
const STRIDES = { fresh: 200, shared: 20 };
/** Nearly all of a uniform sample has the most segments, and is untestable. Fewer segments give more tests. */
const CASES = [
  { segments: 5, level: 'none' },
  { segments: 5, level: 'inductive' },
  { segments: 3, level: 'none' },
  { segments: 1, level: 'none' },
] as const;

function latchVersion(circuit: Circuit): Circuit {
  const file = join(workFolder('latch-paths'), `${circuit.name}.blif`);
  writeFileSync(file, masterSlave(netlistOf(circuit)));
  return { name: circuit.name, file };
}

/** Estimates a plain method's processor time for the whole sample, and counts its verdicts that differ from ours. */
function plainRun(
  graph: MultiGraph,
  use: keyof typeof STRIDES,
  seed: number,
): { seconds: number; differing: number } {
  const sample = sampledFaults(graph, FAULTS, seed);
  const faults = range(sample.length / STRIDES[use]).map((i) => sample.at(i * STRIDES[use]));
  const { result, seconds } = timed(() => plainMultiPaths(graph, faults, use));
  let differing = 0;
  const record: Recorder = (_, { verdict }, index) => {
    if (verdict !== (result[index] ? 'testable' : 'untestable')) differing++;
  };
  testMultiPaths(graph, listed(faults), { level: 'none', record, synchronize: false, seed }, new Budget());
  return { seconds: seconds * STRIDES[use], differing };
}

function run({ only, seed, timeout = 600 }: Settings): string[] {
  const [circuit] = circuitsNamed(['s38417']).map(latchVersion);
  const model = netlistOf(circuit);
  const { phased } = model;
  if (phased === undefined) throw new SetupError(`${circuit.file} has no latches`);
  const cases = CASES.map((each) => ({ ...each, name: `${circuit.name}.${each.segments}.${each.level}` }));
  console.log(
    "Times are processor seconds. Ours is the whole command's; the plain ones are scaled up from a part.",
  );
  const table = new Table(
    [
      'case',
      'testable',
      'untestable',
      'undecided',
      'seconds',
      'peak MiB',
      'fresh solver',
      'ratio',
      'shared solver',
      'ratio',
    ],
    cases.map(({ name }) => name),
  );
  return select(cases, only).flatMap(({ name, segments, level }) => {
    const flags = ['--sample', FAULTS, '--segments', segments, '--seed', seed].map(String);
    const result = seqsatPaths(circuit, level, timeout, flags);
    if (typeof result === 'string') return [result];
    const { cpuSeconds, peakMiB } = result.run;
    const uses = level === 'none' ? (['fresh', 'shared'] as const) : [];
    const plain = uses.map((use) => plainRun(new MultiGraph(model, phased, segments), use, seed));
    table.row([
      name,
      ...[result.testable, result.untestable, result.undecided].map(String),
      cpuSeconds.toFixed(1),
      peakMiB.toFixed(0),
      ...plain.flatMap(({ seconds }) => [seconds.toFixed(0), formatRatio(seconds / cpuSeconds)]),
    ]);
    return plain.flatMap(({ differing }) =>
      differing === 0 ? [] : `${name}: ${differing} verdicts differ from one SAT call`,
    );
  });
}

export const latchPaths: Suite = {
  name: 'latch-paths',
  summary: 'seqsat paths on 400,000 multi-cycle faults of s38417 as latches, against one SAT call per fault',
  run,
};
