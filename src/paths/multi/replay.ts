/** Turns the pieces of a multi-cycle run back into decisions. */
import { fieldsOf, isCount, isListOf } from '../../core/records.js';
import type { PieceReader } from '../parts/ledger.js';
import type { Piece } from '../parts/piece.js';
import { isPackedTest, unpackTest } from '../parts/piece.js';
import type { Keeps, MultiCode, MultiDetail } from './division.js';
import type { FaultList } from './faults.js';
import type { MultiFault, MultiGraph } from './graph.js';
import type { MultiDecision } from './tester.js';

export type Recorder = (fault: MultiFault, decision: MultiDecision, index: number) => void;

const STEPS = [1, 2, 3] as const;

export class MultiReplay implements PieceReader<MultiDetail> {
  readonly steps = STEPS.map(() => ({ untestable: 0, seconds: 0 }));

  constructor(
    private readonly graph: MultiGraph,
    private readonly faults: FaultList,
    private readonly keeps: Keeps,
    private readonly record: Recorder | undefined,
  ) {}

  get isOrdered(): boolean {
    return this.keeps.rows >= this.faults.length;
  }

  admits(piece: Piece<unknown>): piece is Piece<MultiDetail> {
    const { rejected, seconds, rows } = fieldsOf(piece.detail);
    const [from, to] = [Number(piece.from), Number(piece.to)];
    const isTime = (json: unknown): json is number => typeof json === 'number' && json >= 0;
    if (!isListOf(rejected, isCount) || !isListOf(seconds, isTime) || !Array.isArray(rows)) return false;
    if (rejected.length !== STEPS.length || seconds.length !== STEPS.length) return false;
    if (rejected[0] + rejected[1] + rejected[2] !== Number(piece.untestable)) return false;
    if (rows.length !== Math.max(0, Math.min(to, this.keeps.rows) - from)) return false;
    if (!rows.every((code, i) => this.isCode(code, from + i < this.keeps.values))) return false;
    const fits = (found: readonly unknown[], claimed: number): boolean =>
      found.length <= claimed && claimed <= found.length + to - from - rows.length;
    const tests = rows.filter((code) => typeof code === 'object');
    const rejectedIn = (step: number): unknown[] => rows.filter((code) => code === step);
    return (
      fits(tests, Number(piece.testable)) && STEPS.every((step) => fits(rejectedIn(step), rejected[step - 1]))
    );
  }

  arrive({ detail }: Piece<MultiDetail>): void {
    this.steps.forEach((step, index) => {
      step.untestable += detail.rejected[index];
      step.seconds += detail.seconds[index];
    });
  }

  read({ from, detail }: Piece<MultiDetail>): void {
    detail.rows.forEach((code, offset) => {
      const index = Number(from) + offset;
      this.record?.(this.faults.at(index), decisionOf(code), index);
    });
  }

  private isCode(code: unknown, hasValues: boolean): boolean {
    if (isCount(code)) return code <= STEPS.length;
    const { launchPhase, crossings, values } = fieldsOf(code);
    const isSchedule =
      isCount(launchPhase) && launchPhase < this.graph.phases && isListOf(crossings, isCount);
    return isSchedule && (hasValues ? isPackedTest(values, this.graph.model) : values === undefined);
  }
}

function decisionOf(code: MultiCode): MultiDecision {
  if (code === 0) return { verdict: 'undecided', step: 3 };
  if (typeof code === 'number') return { verdict: 'untestable', step: STEPS[code - 1] };
  const { values, launchPhase, crossings } = code;
  const schedule = { launchPhase, crossings };
  return {
    verdict: 'testable',
    step: 3,
    schedule,
    values: values === undefined ? undefined : () => unpackTest(values),
  };
}
