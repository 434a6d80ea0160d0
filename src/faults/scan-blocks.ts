/** Under scan, each block of defects is decided by itself, in its own cone. */
import { proveByConflicts } from './bridges/conflicts.js';
import { FaultBook } from './book.js';
import type { ScanLogic } from './cone.js';
import { Cones, scanLogicOf } from './cone.js';
import { defectDivision } from './findings.js';
import type { Lot } from './lot.js';
import { unpackLot } from './lot.js';
import { ScanEngine } from './scan.js';
import type { PatternSpace } from './scan-test.js';
import type { Stages } from './stages.js';

interface ScanOptions {
  /** Only looks for untestable defects, and gives up on the hard ones. */
  readonly onlyProofs?: boolean;
  /** The defects are bridges, and implications are tried before SAT. */
  readonly implications?: boolean;
}

interface ScanSetup extends ScanOptions {
  readonly logic: ScanLogic;
  readonly space: PatternSpace;
  readonly lots: readonly Lot[];
}

const PROOF_PASSES = 2;

export const SCAN_DIVISION = defectDivision<ScanSetup>('scan faults', (setup, budget) => {
  const { logic, space, lots, onlyProofs = false, implications = false } = setup;
  const cones = new Cones(logic);
  return (part, openBook) => {
    const { indexes, defects } = unpackLot(lots[part]);
    const cone = cones.around(defects);
    const kept = openBook(cone.defects, indexes, 'scan');
    const book = onlyProofs
      ? new FaultBook(cone.defects, 'scan', (index, entry) => {
          if (entry.verdict === 'untestable') kept.record(index, entry);
        })
      : kept;
    const engine = new ScanEngine(cone, book, space, budget);
    engine.simulate();
    if (implications) proveByConflicts(cone.netlist, book, budget);
    engine.solve(onlyProofs ? PROOF_PASSES : Infinity);
  };
});

export function decideByScan(stages: Stages, parts: Stages['blocks'], options: ScanOptions): void {
  const { netlist, space } = stages;
  stages.run({
    name: 'scan',
    activity: 'deciding faults under scan',
    division: SCAN_DIVISION,
    parts,
    setup: (lots) => ({ ...options, logic: scanLogicOf(netlist), space, lots }),
  });
}
