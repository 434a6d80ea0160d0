/** ISCAS'89 against its master-slave versions: as they are, with moved latches, and with a latch on the wrong phase. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { masterSlave, withoutSelfLoop } from '../../test/support/master-slave.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsOf, netlistOf } from '../support/circuits.js';
import { workFolder } from '../support/paths.js';
import { runSeqsat, seqsatVerdict } from '../support/seqsat.js';
import { Table } from '../support/table.js';

const MOVES_PER_FLIP_FLOP = 4;

function run({ only, seed, timeout = 60 }: Settings): string[] {
  const circuits = select(circuitsOf('iscas89'), only);
  const table = new Table(
    ['circuit', 'latches', 'seconds', 'moved', 'seconds', 'wrong phase', 'seconds'],
    circuits.map(({ name }) => name),
  );
  return circuits.flatMap((circuit) => {
    const netlist = netlistOf(circuit);
    const moves = MOVES_PER_FLIP_FLOP * netlist.flipFlops.length;
    const wrong = withoutSelfLoop(netlist).at(0);
    const failures: string[] = [];
    const cells = Object.entries({ plain: {}, moved: { moves, seed }, wrong: { wrong } }).flatMap(
      ([version, options]) => {
        if (version === 'wrong' && wrong === undefined) return ['-', '-'];
        const file = join(workFolder('latches'), `${circuit.name}.${version}.blif`);
        writeFileSync(file, masterSlave(netlist, options));
        const flag = version === 'wrong' ? '--witness' : '--certificate';
        const evidence = `${file}.evidence`;
        const { verdict, run } = seqsatVerdict(['equiv', circuit.file, file, flag, evidence], timeout);
        // A latch on the wrong phase may be one that no output sees.
        if (verdict === 'error' || (verdict === 'refuted' && version !== 'wrong'))
          failures.push(`${file}: ${verdict}`);
        else if (verdict === (version === 'wrong' ? 'refuted' : 'proved')) {
          const check = ['check', evidence, circuit.file, file, '--timeout', `${timeout}`];
          const { exitCode } = runSeqsat(check, 2 * timeout);
          if (exitCode === 3) return ['unchecked', run.seconds.toFixed(1)];
          if (exitCode !== 0) failures.push(`${file}: check does not accept the evidence`);
        }
        return [verdict, run.seconds.toFixed(1)];
      },
    );
    table.row([circuit.name, ...cells]);
    return failures;
  });
}

export const latches: Suite = {
  name: 'latches',
  summary: "equiv and check on ISCAS'89 and its master-slave latch versions",
  run,
};
