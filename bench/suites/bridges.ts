/** `seqsat bridges --scan` on the ISCAS'89 circuits of Syal et al., with as many random pairs as they drew. */
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsNamed } from '../support/circuits.js';
import { describeExit } from '../support/process.js';
import { runSeqsat } from '../support/seqsat.js';
import { printList, Table } from '../support/table.js';

const CIRCUITS = ['s5378', 's9234', 's13207', 's15850', 's35932', 's38417', 's38584'];
const PAIRS = 16_000;
const TARGET_PERCENT = 99.9;
/** A run that outlives its own `--timeout` by this much is killed. */
const GRACE_SECONDS = 10;

type Counts = Record<
  'total' | 'testable' | 'untestable' | 'undecided' | 'feedback' | 'feedbackUndecided',
  number
>;

/** Undefined unless they add up. */
function countsIn(text: string): Counts | undefined {
  try {
    const counts = JSON.parse(text) as Counts;
    return counts.testable + counts.untestable + counts.undecided === counts.total ? counts : undefined;
  } catch {
    return undefined;
  }
}

function run({ only, timeout = 60, seed }: Settings): string[] {
  const titles = [
    'circuit',
    'faults',
    'testable',
    'untestable',
    'undecided',
    'feedback',
    'decided without feedback',
  ];
  const circuits = select(circuitsNamed(CIRCUITS), only);
  const table = new Table([...titles, 'seconds', 'peak MiB'], CIRCUITS);
  const belowTarget: string[] = [];
  const failures = circuits.flatMap(({ name, file }) => {
    const flags = `--scan --sample ${PAIRS} --seed ${seed} --timeout ${timeout} --json`.split(' ');
    const ran = runSeqsat(['bridges', file, ...flags], timeout + GRACE_SECONDS);
    const counts = countsIn(ran.stdout);
    if (counts === undefined) return [`${name}: no counts that add up, ${describeExit(ran)}`];
    const { total, testable, untestable, undecided, feedback, feedbackUndecided } = counts;
    const plain = total - feedback;
    // Rounded down, so that 100% means all.
    const decided = Math.floor((10_000 * (plain - undecided + feedbackUndecided)) / plain) / 100;
    if (decided < TARGET_PERCENT) belowTarget.push(name);
    const cells = [name, total, testable, untestable, undecided, feedback, `${decided.toFixed(2)}%`];
    table.row([...cells, ran.seconds.toFixed(1), ran.peakMiB.toFixed(0)]);
    return [];
  });
  printList(`below the target of ${TARGET_PERCENT}%`, belowTarget);
  return failures;
}

export const bridges: Suite = {
  name: 'bridges',
  summary: "seqsat bridges --scan on 16,000 random pairs of nets in each of seven ISCAS'89 circuits",
  run,
};
