/** One thread's side of deciding a list of multi-cycle faults. */
import type { Budget } from '../../core/budget.js';
import type { PartWorker } from '../../core/divide.js';
import { Division } from '../../core/divide.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Phased } from '../../netlist/phases/types.js';
import type { Allowed } from '../levels.js';
import type { Piece } from '../parts/piece.js';
import { packTest } from '../parts/piece.js';
import type { Round, SpanSettler } from '../parts/worker.js';
import { spanWorker } from '../parts/worker.js';
import type { FaultChoice } from './faults.js';
import { faultsOf } from './faults.js';
import { MultiGraph } from './graph.js';
import type { MultiDecision } from './tester.js';
import { MultiTester } from './tester.js';

/** How many faults, the first of the list, have a row, and how many have the values of their test in it. */
export interface Keeps {
  readonly rows: number;
  readonly values: number;
}

interface MultiSetup {
  readonly model: Netlist;
  readonly phased: Phased;
  readonly maxSegments: number;
  readonly choice: FaultChoice;
  readonly allowed: Allowed;
  readonly keeps: Keeps;
}

/** The step that found the fault untestable, 0 if it is undecided, or its test. */
export type MultiCode = number | { launchPhase: number; crossings: readonly number[]; values?: string };

export interface MultiDetail {
  /** Both by step. */
  readonly rejected: number[];
  readonly seconds: number[];
  readonly rows: MultiCode[];
}

export const MULTI_WALK = new Division('multi-paths', openMulti);

function codeOf({ verdict, step, schedule, values }: MultiDecision, hasValues: boolean): MultiCode {
  if (schedule === undefined) return verdict === 'untestable' ? step : 0;
  return hasValues && values !== undefined ? { ...schedule, values: packTest(values()) } : schedule;
}

function openMulti(round: Round<MultiSetup>, budget: Budget): PartWorker<Piece<MultiDetail>> {
  const { model, phased, maxSegments, choice, allowed, keeps } = round.setup;
  const graph = MultiGraph.of(model, phased, maxSegments);
  const faults = faultsOf(graph, choice);
  const tester = new MultiTester(graph, allowed, budget);
  const settler: SpanSettler<MultiDetail> = {
    emptyDetail: () => ({ rejected: [0, 0, 0], seconds: [0, 0, 0], rows: [] }),
    settle: (piece, end, goesOn) => {
      for (let index = Number(piece.to), last = Number(end); index < last && goesOn(); index++) {
        const decision = tester.decide(faults.at(index));
        const code = index < keeps.rows ? codeOf(decision, index < keeps.values) : undefined;
        const { rejected, seconds, rows } = piece.detail;
        if (code !== undefined) rows.push(code);
        tester.seconds.forEach((time, step) => (seconds[step] += time));
        piece.to++;
        if (decision.verdict === 'testable') piece.testable++;
        if (decision.verdict !== 'untestable') continue;
        piece.untestable++;
        rejected[decision.step - 1]++;
      }
    },
    close: () => {
      tester.dispose();
    },
  };
  return spanWorker(round, settler, budget);
}
