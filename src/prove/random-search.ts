/** Looks for a failure by random simulation, which reaches depths that bounded model checking cannot. */
import type { Trace } from '../cnf/unrolling.js';
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import type { Bit } from '../core/types.js';
import { edgeOf } from '../netlist/aig.js';
import { LANES, ParallelSimulator } from '../sim/parallel.js';
import type { Ledger } from './ledger.js';

const RUNS = 400;
const SHORTEST_RUN = 32;
/** Bounds the size of a counterexample, in input values. */
const MAX_TRACE_VALUES = 2_000_000;
/** Bounds the time to replay it, in nodes times cycles. */
const MAX_REPLAY_NODES = 50_000_000;

export function* randomSearch(ledger: Ledger, seed: number, budget: Budget): Task<void> {
  for (let run = 1; run <= RUNS && ledger.failure === undefined; run++) {
    const { model } = ledger;
    const simulator = new ParallelSimulator(model.aig, seed + run, budget);
    try {
      const open = ledger.openTargets();
      const firstRaised = simulator.watch(open.map((target) => model.targets[target]));
      // Many short runs, and ever fewer long ones.
      const cycles = Math.min(
        SHORTEST_RUN * (run & -run) ** 2,
        MAX_TRACE_VALUES / (1 + model.aig.inputs.length),
        MAX_REPLAY_NODES / ledger.problem.aig.size,
      );
      budget.spend(8 * simulator.passWork);
      for (let cycle = 0; cycle < cycles; cycle++) {
        simulator.advance(cycle);
        const raised = firstRaised();
        if (raised >= 0) {
          const target = open[raised];
          const lane = range(LANES).findIndex((each) => simulator.bit(model.targets[target], each) === 1);
          simulator.seed(seed + run);
          ledger.refute(model, {
            target,
            trace: record(simulator, lane, cycle),
            method: 'simulation',
          });
          return;
        }
        yield;
      }
    } finally {
      simulator.dispose();
    }
  }
}

/** Precondition: the simulator has the seed of the run again. */
function record(simulator: ParallelSimulator, lane: number, last: number): Trace {
  const { aig } = simulator;
  const bitOf = (node: number): Bit => simulator.bit(edgeOf(node), lane);
  let start: Bit[] = [];
  const inputs = range(last + 1).map((cycle) => {
    simulator.advance(cycle);
    if (cycle === 0) start = aig.latches.map(({ node }) => bitOf(node));
    return aig.inputs.map(bitOf);
  });
  return { start, inputs };
}
