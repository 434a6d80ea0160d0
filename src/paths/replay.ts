/** Turns the pieces of the divided walk back into findings, and gives the tests of all threads one numbering. */
import { fieldsOf, isCount, isListOf } from '../core/records.js';
import type { FaultVerdict } from '../core/types.js';
import type { Net } from '../netlist/netlist.js';
import type { WalkDetail, WalkSetup } from './division.js';
import { prefixCode, UNDECIDED, UNTESTABLE } from './division.js';
import type { PathEnd } from './graph.js';
import type { PieceReader } from './parts/ledger.js';
import type { Piece } from './parts/piece.js';
import { isPackedTest, unpackTest } from './parts/piece.js';
import type { FaultSpace, Root } from './space.js';
import { visitBelow } from './space.js';
import type { PathTest } from './tester.js';
import type { Finding } from './walk.js';

export interface Listeners {
  /** Sorting by `order` gives the order of the calls, also among the findings of several shards. */
  readonly onFinding?: (finding: Finding, order: bigint) => void;
  /** Is given each test before the first finding that names it. Tests are numbered from 1. */
  readonly onTest?: (id: number, test: PathTest) => void;
}

export class Replay implements PieceReader<WalkDetail> {
  readonly keeps: Pick<WalkSetup, 'keepsRows' | 'keepsTests'>;
  /** The number of tests that have arrived. */
  tests = 0;

  /** By tester, then by its own number less 1: the packed test, or its common number once it has been used. */
  private readonly known = new Map<string, (string | number)[]>();
  private numbered = 0;

  constructor(
    private readonly space: FaultSpace,
    private readonly listeners: Listeners,
  ) {
    const keepsTests = listeners.onTest !== undefined;
    this.keeps = { keepsTests, keepsRows: keepsTests || listeners.onFinding !== undefined };
  }

  get isOrdered(): boolean {
    return this.keeps.keepsRows;
  }

  admits(piece: Piece<unknown>): piece is Piece<WalkDetail> {
    const { tester, testsBefore, testsAfter, tests, rows } = fieldsOf(piece.detail);
    if (typeof tester !== 'string' || !isCount(testsBefore) || !isCount(testsAfter)) return false;
    const added = testsAfter - testsBefore;
    if (added < 0 || added > piece.testable) return false;
    if (!this.keeps.keepsRows) return true;
    const isTest = (test: unknown): test is string => isPackedTest(test, this.space.graph.netlist);
    const isCode = (code: unknown): code is number => Number.isInteger(code) && Number(code) <= testsAfter;
    if (testsBefore !== (this.known.get(tester)?.length ?? 0) || !isListOf(rows, isCode)) return false;
    if (!isListOf(tests, isTest) || (this.keeps.keepsTests && tests.length !== added)) return false;
    const sums = { testable: 0n, untestable: 0n, undecided: 0n };
    const isWhole = this.decode(piece, rows, ({ verdict, faults }) => (sums[verdict] += faults));
    return isWhole && sums.testable === piece.testable && sums.untestable === piece.untestable;
  }

  arrive({ detail: { tester, testsBefore, testsAfter, tests } }: Piece<WalkDetail>): void {
    this.tests += testsAfter - testsBefore;
    if (!this.keeps.keepsRows) return;
    const known = this.known.get(tester) ?? [];
    this.known.set(tester, known);
    for (let i = 0; i < testsAfter - testsBefore; i++) known.push(tests.at(i) ?? '');
  }

  read(piece: Piece<WalkDetail>): void {
    const known = this.known.get(piece.detail.tester);
    if (known === undefined) return;
    const { onFinding, onTest } = this.listeners;
    const numberOf = (own: number): number => {
      const entry = known[own - 1];
      if (typeof entry === 'number') return entry;
      known[own - 1] = ++this.numbered;
      onTest?.(this.numbered, unpackTest(entry));
      return this.numbered;
    };
    this.decode(piece, piece.detail.rows, (finding, rank) => onFinding?.(finding, rank), numberOf);
  }

  /** Returns whether the codes make up the piece exactly. */
  private decode(
    piece: Piece<unknown>,
    codes: readonly number[],
    onFinding: (finding: Finding, rank: bigint) => void,
    numberOf = (own: number): number => own,
  ): boolean {
    const { space } = this;
    let [next, rank, isSound] = [0, piece.from, true];
    const take = (root: Root, end: PathEnd | undefined, faults: bigint): void => {
      const code = codes.at(next++);
      if (code === undefined || (end !== undefined && code < UNTESTABLE)) {
        isSound = false;
        return;
      }
      const verdict: FaultVerdict = code > 0 ? 'testable' : code === UNDECIDED ? 'undecided' : 'untestable';
      const { source, pins, transition, place } = root;
      const test = code > 0 ? numberOf(code) : undefined;
      onFinding({ source, pins, transition, place, end, verdict, faults, test }, rank);
      rank += faults;
    };
    for (const root of space.cover(piece)) {
      if (next >= codes.length) return false;
      if (root.end !== undefined) {
        take(root, root.end, 1n);
        continue;
      }
      const prefix = { ...root, pins: root.pins.slice() };
      const arrive = (net: Net): boolean => {
        const isCut = codes[next] === prefixCode(prefix.pins.length);
        if (isCut) take(prefix, undefined, space.faultsBelow(net));
        else for (const end of space.endsAt(net)) take(prefix, end, 1n);
        return !isCut && isSound;
      };
      visitBelow(space, space.graph.tipOf(root), prefix.pins, { arrive });
    }
    return isSound && next === codes.length;
  }
}
