/** Multi-cycle faults without the three steps: one SAT call for each, on a formula of all its schedules. */
import { Encoder } from '../../src/cnf/encoder.js';
import { range } from '../../src/core/arrays.js';
import { Budget } from '../../src/core/budget.js';
import type { Edge } from '../../src/netlist/aig.js';
import { FALSE } from '../../src/netlist/aig.js';
import { aigOf } from '../../src/netlist/to-aig.js';
import { LAUNCH_FRAME, PhaseFrames } from '../../src/paths/multi/frames.js';
import type { MultiFault, MultiGraph } from '../../src/paths/multi/graph.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import type { Lit } from '../../src/sat/solver.js';
import { negate } from '../../src/sat/solver.js';

/** A new solver for each fault, or one for all that keeps what it has encoded and learned. */
type SolverUse = 'fresh' | 'shared';

/** By fault: whether it has a test from some state. The frames are unrolled once, with the clocks folded in. */
export function plainMultiPaths(graph: MultiGraph, faults: readonly MultiFault[], use: SolverUse): boolean[] {
  const model = aigOf(graph.model);
  const frames = range(graph.phases).map((phase) => new PhaseFrames(graph, model, phase));
  return (use === 'shared' ? [faults] : faults.map((fault) => [fault])).flatMap((batch) => {
    const solver = new KernelSolver(new Budget());
    const encoders = frames.map(({ logic }) => new Encoder(logic, solver));
    const answers = batch.map((fault) => {
      const tests = frames.flatMap((each, phase) => testsOf(fault, each, encoders[phase], solver));
      return tests.length > 0 && solver.solve([anyOf(tests, solver)]) === 'sat';
    });
    solver.dispose();
    return answers;
  });
}

function anyOf(lits: readonly Lit[], solver: KernelSolver): Lit {
  return lits.length === 1 ? lits[0] : negate(solver.defineAnd(lits.map(negate)));
}

/** For each frame in which the last segment may be crossed: the literal that says it is. */
function testsOf(
  { segments, transition }: MultiFault,
  frames: PhaseFrames,
  encoder: Encoder,
  solver: KernelSolver,
): Lit[] {
  const lits = (edges: readonly Edge[]): Lit[] => edges.map((edge) => encoder.lit(edge));
  const launch = frames.launch(segments[0].source, transition);
  if (frames.logic.andAll(launch) === FALSE) return [];
  let arrivals = new Map([[LAUNCH_FRAME, solver.defineAnd(lits(launch))]]);
  segments.forEach(({ source, pins, end }, index) => {
    const ways = new Map<number, Lit[]>();
    for (const [arrival, arrived] of arrivals) {
      const waiting: Edge[] = [];
      for (let frame = arrival; frame < arrival + frames.graph.phases; frame++) {
        if (frame > arrival)
          waiting.push(...frames.waits(source, index > 0 ? segments[index - 1].end : undefined, frame));
        const timing = waiting.concat(frames.takes(end, frame));
        if (timing.includes(FALSE)) continue;
        const sides = pins.flatMap((pin) => frames.sensitize(pin, frame));
        ways.set(frame, [
          ...(ways.get(frame) ?? []),
          solver.defineAnd([arrived, ...lits(timing.concat(sides))]),
        ]);
      }
    }
    arrivals = new Map(Array.from(ways, ([frame, each]) => [frame, anyOf(each, solver)]));
  });
  return [...arrivals.values()];
}
