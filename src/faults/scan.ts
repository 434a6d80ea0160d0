/** Test generation under full scan: random patterns, then SAT for each defect that they leave. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { Random } from '../core/random.js';
import type { Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';
import type { FaultTest } from './book.js';
import { FaultBook } from './book.js';
import { Miters, MiterSupply } from './miters.js';
import { PATTERNS, ScanSimulator } from './scan-simulation.js';

/** Random patterns are given up once this many words of them in a row have each detected hardly anything. */
const PATIENCE = 3;
/** Less than this share of the defects that are left is hardly anything. */
const POOR_YIELD = 0.02;
const FIRST_CONFLICTS = 2000;
/** A batch of patterns is simulated after at most this many cubes have gone into it. */
const MAX_CUBES = 256;

export function simulateScan(netlist: Netlist, book: FaultBook, seed: number, budget: Budget): void {
  const simulator = new ScanSimulator(netlist, budget);
  const random = new Random(seed);
  for (let open = book.open(), poor = 0; open.length > 0 && poor < PATIENCE;) {
    budget.report('simulating faults', book.defects.length - open.length, book.defects.length);
    simulator.load(Array.from({ length: firstGate(netlist) }, () => random.bits()));
    const before = open.length;
    open = simulator.drop(book, open, 'simulation');
    poor = before - open.length <= POOR_YIELD * before ? poor + 1 : 0;
  }
}

/** Test cubes, merged into 32 patterns wherever they agree. What none of them needs is random. */
class Batch {
  readonly words: number[];
  readonly defects: number[] = [];
  private readonly cares: number[];

  constructor(width: number, random: Random) {
    this.words = Array.from({ length: width }, () => random.bits());
    this.cares = this.words.map(() => 0);
  }

  /** Returns false if no pattern has room for the cube. */
  add(defect: number, cube: ReadonlyMap<number, number>): boolean {
    const { words, cares } = this;
    let fitting = this.defects.length < MAX_CUBES ? -1 : 0;
    for (const [net, value] of cube) fitting &= ~(cares[net] & (words[net] ^ -value));
    const pattern = fitting & -fitting;
    if (pattern === 0) return false;
    for (const [net, value] of cube) {
      cares[net] |= pattern;
      words[net] = (words[net] & ~pattern) | (-value & pattern);
    }
    this.defects.push(defect);
    return true;
  }
}

/** Decides every open defect. Each pass allows ten times the conflicts, so that a hard one keeps no other waiting. */
export function solveScan(
  netlist: Netlist,
  book: FaultBook,
  seed: number,
  budget: Budget,
  passes = Infinity,
): void {
  const simulator = new ScanSimulator(netlist, budget);
  const supply = new MiterSupply(() => new Miters(netlist, [], budget));
  const random = new Random(seed);
  let batch = new Batch(firstGate(netlist), random);
  const flush = (): void => {
    simulator.load(batch.words);
    ensure(simulator.drop(book, batch.defects, 'sat').length === 0, 'simulation confirms a test');
    simulator.drop(book, book.open(), 'simulation');
    batch = new Batch(firstGate(netlist), random);
  };
  try {
    for (let pass = 0, open = book.open(); open.length > 0 && pass < passes; pass++, open = book.open()) {
      for (const [done, index] of open.entries()) {
        if (!book.isOpen(index)) continue;
        budget.report('solving faults', done, open.length);
        const miters = supply.get();
        const answer = miters.solve(miters.detection(book.defects[index]), FIRST_CONFLICTS * 10 ** pass);
        if (answer === 'unsat') book.record(index, { verdict: 'untestable', method: 'sat' });
        if (answer !== 'sat') continue;
        const cube = miters.cube();
        while (!batch.add(index, cube)) flush();
      }
      flush();
    }
  } finally {
    supply.dispose();
  }
}

/** Simulates the tests again, the last first, and lets each defect name the first that detects it. */
export function compactScanTests(netlist: Netlist, book: FaultBook, budget: Budget): void {
  // A test does not say what its undriven nets were.
  if (netlist.undriven.length > 0) return;
  const simulator = new ScanSimulator(netlist, budget);
  const again = new FaultBook(book.defects, book.model);
  const tests = book.tests().map((test) => ({ test, uses: 0 }));
  const byTest = new Map(tests.map((each) => [each.test, each]));
  let open = again.open().filter((index) => book.entries[index]?.verdict === 'testable');
  // Tests that SAT made are for hard defects, and detect most easy ones too.
  for (const entry of book.entries) {
    const counted =
      entry?.verdict === 'testable' && entry.method === 'sat' ? byTest.get(entry.test) : undefined;
    if (counted !== undefined) counted.uses++;
  }
  const ordered = tests.sort((a, b) => b.uses - a.uses).map(({ test }) => test);
  for (let first = 0; first < ordered.length; first += PATTERNS) {
    simulator.load(wordsOf(ordered.slice(first, first + PATTERNS)));
    open = simulator.drop(again, open, 'simulation');
  }
  ensure(open.length === 0, 'the tests detect what they detected before');
  again.entries.forEach((entry, index) => {
    if (entry?.verdict === 'testable')
      book.entries[index] = { ...entry, method: book.entries[index]?.method ?? entry.method };
  });
}

/** Patterns beyond the tests repeat the first. */
function wordsOf(tests: readonly FaultTest[]): number[] {
  const rows = tests.map(({ start, inputs }) => [...inputs[0], ...start]);
  return rows[0].map((first, net) =>
    rows.reduce((word: number, row, pattern) => (word & ~(1 << pattern)) | (row[net] << pattern), -first),
  );
}
