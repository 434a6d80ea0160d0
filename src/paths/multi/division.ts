/** One thread's side of deciding a list of multi-cycle faults. */
import type { Budget } from '../../core/budget.js';
import type { PartWorker } from '../../core/divide.js';
import { Division } from '../../core/divide.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Phased } from '../../netlist/phases/types.js';
import type { Allowed } from '../levels.js';
import type { Round } from '../parts/ledger.js';
import type { Piece } from '../parts/piece.js';
import { emptyPiece, packTest, PIECE_WORK } from '../parts/piece.js';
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

function openMulti({ setup, spans }: Round<MultiSetup>, budget: Budget): PartWorker<Piece<MultiDetail>> {
  const { model, phased, maxSegments, choice, allowed, keeps } = setup;
  const graph = MultiGraph.of(model, phased, maxSegments);
  const faults = faultsOf(graph, choice);
  const tester = new MultiTester(graph, allowed, budget);
  return {
    empty: () => emptyPiece({ rejected: [0, 0, 0], seconds: [0, 0, 0], rows: [] }),
    run: (part, piece) => {
      const { rejected, seconds, rows } = piece.detail;
      const [limit, end] = [budget.work + PIECE_WORK, Number(spans[part].to)];
      piece.from = piece.to = spans[part].from;
      for (let index = Number(piece.from); index < end && budget.work < limit; index++) {
        const decision = tester.decide(faults.at(index), seconds);
        if (index < keeps.rows) rows.push(codeOf(decision, index < keeps.values));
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
}
