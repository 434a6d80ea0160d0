/** `seqsat mine` on every sequential benchmark. The stored invariants of the smaller ones are checked on MiniSat. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseFacts } from '../../src/facts/file.js';
import { firstGate } from '../../src/netlist/netlist.js';
import { isInductive } from '../../test/support/induction-check.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsOf, netlistOf } from '../support/circuits.js';
import { workFolder } from '../support/paths.js';
import { describeExit } from '../support/process.js';
import { runSeqsat } from '../support/seqsat.js';
import { Table } from '../support/table.js';

interface MineJson {
  readonly candidates: number;
  readonly proved: number;
  readonly kept: number;
  readonly stopped?: string;
}

const MAX_CHECKED_GATES = 3000;

function run({ only, timeout = 60 }: Settings): string[] {
  const circuits = select(circuitsOf('iscas89', 'itc99'), only);
  const titles = ['circuit', 'candidates', 'proved', 'kept', 'seconds', 'peak MiB', 'ended', 'MiniSat'];
  const table = new Table(
    titles,
    circuits.map(({ name }) => name),
  );
  return circuits.flatMap((circuit) => {
    const stored = join(workFolder('facts'), `${circuit.name}.facts`);
    const ran = runSeqsat(
      ['mine', circuit.file, '--json', '--timeout', String(timeout), '-o', stored],
      timeout + 10,
    );
    const { candidates, proved, kept, stopped }: Partial<MineJson> = JSON.parse(ran.stdout || '{}') as object;
    if (candidates === undefined) return [`${circuit.name}: ${describeExit(ran)}`];
    const netlist = netlistOf(circuit);
    const { reachable } = parseFacts(readFileSync(stored, 'utf8'), stored, netlist);
    const isSmall = netlist.names.length - firstGate(netlist) < MAX_CHECKED_GATES;
    const check =
      !isSmall || reachable === undefined ? '-' : isInductive(netlist, reachable) ? 'inductive' : 'FAILS';
    table.row([
      circuit.name,
      candidates,
      proved ?? 0,
      kept ?? 0,
      ran.seconds.toFixed(1),
      ran.peakMiB.toFixed(0),
      stopped ?? 'finished',
      check,
    ]);
    return check === 'FAILS' ? [`${circuit.name}: the invariants are not inductive`] : [];
  });
}

export const invariants: Suite = {
  name: 'invariants',
  summary: "seqsat mine on ISCAS'89 and ITC'99, checked on MiniSat below 3,000 gates",
  run,
};
