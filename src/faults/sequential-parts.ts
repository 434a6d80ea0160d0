/** What threads do for defects without scan. Each part begins afresh, so its verdicts depend on no other part. */
import type { Netlist } from '../netlist/netlist.js';
import type { FaultBook, FaultTest } from './book.js';
import { proveByConflicts } from './bridges/conflicts.js';
import type { Machine, Preamble } from './checker.js';
import { Checker } from './checker.js';
import type { Reaches } from './containment.js';
import { proveContained } from './containment.js';
import type { FaultModel, StuckAt } from './defect.js';
import { TABLES } from './defect.js';
import type { BookOpener } from './findings.js';
import { defectDivision } from './findings.js';
import type { Lot } from './lot.js';
import { unpackLot } from './lot.js';
import type { MethodName, MethodOptions } from './methods/index.js';
import { runMethod } from './methods/index.js';
import { simulateSequences } from './sequence-simulation.js';

interface Lots {
  readonly model: FaultModel;
  readonly lots: readonly Lot[];
}

function bookOf({ model, lots }: Lots, part: number, openBook: BookOpener): FaultBook {
  const { defects, indexes } = unpackLot(lots[part]);
  return openBook(defects, indexes, model);
}

export const SEQUENCE_DIVISION = defectDivision<Lots & { netlist: Netlist; tests: readonly FaultTest[] }>(
  'fault simulation',
  (setup, budget) => (part, openBook) => {
    simulateSequences(setup.netlist, bookOf(setup, part, openBook), setup.tests, budget);
  },
);

/** A part is a method. Precondition: each defect is a stuck-at fault on one line. */
export const METHOD_DIVISION = defectDivision<
  Lots & MethodOptions & { netlist: Netlist; names: readonly MethodName[] }
>('search-free methods', (setup, budget) => (part, openBook) => {
  const [book, method] = [bookOf(setup, part, openBook), setup.names[part]];
  const faults = book.defects.map(({ lines, tables }): StuckAt => ({
    line: lines[0],
    value: tables[0] === TABLES.one ? 1 : 0,
  }));
  const record = (index: number): void => {
    book.record(index, { verdict: 'untestable', method });
  };
  runMethod(method, setup.netlist, faults, setup, record, budget);
});

export const IMPLICATION_DIVISION = defectDivision<Lots & { netlist: Netlist }>(
  'implications of bridges',
  (setup, budget) => (part, openBook) => {
    proveByConflicts(setup.netlist, bookOf(setup, part, openBook), budget);
  },
);

export const CONTAINMENT_DIVISION = defectDivision<Lots & Machine & { reaches: Reaches }>(
  'induction on faults',
  (setup, budget) => (part, openBook) => {
    proveContained(setup.netlist, bookOf(setup, part, openBook), setup.invariants, budget, setup.reaches);
  },
);

/** `work` is by part. */
export const CHECKING_DIVISION = defectDivision<
  Lots & Machine & { preamble: Preamble; seed: number; work: number[] }
>('model checking faults', (setup, budget) => (part, openBook) => {
  new Checker(setup, bookOf(setup, part, openBook), setup.preamble, setup.seed, budget).run(setup.work[part]);
});

export const SEQUENTIAL_DIVISIONS = [
  SEQUENCE_DIVISION,
  METHOD_DIVISION,
  IMPLICATION_DIVISION,
  CONTAINMENT_DIVISION,
  CHECKING_DIVISION,
];
