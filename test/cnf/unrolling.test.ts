import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Unrolling } from '../../src/cnf/unrolling.js';
import { Budget } from '../../src/core/budget.js';
import { aigOf } from '../../src/netlist/to-aig.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import { allVectors, run, startStates } from '../support/oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';

const FRAMES = 3;
const query = fc.array(fc.tuple(fc.nat(), fc.nat(FRAMES - 1), fc.nat(1)), { minLength: 1, maxLength: 3 });

test('questions about nets in any frames, in any order, get the answers of brute force', () => {
  const circuits = sequentialNetlist({ inits: MIXED_STARTS, maxInputs: 2, maxFlipFlops: 4 });
  fc.assert(
    fc.property(circuits, fc.boolean(), fc.array(query, { minLength: 8 }), (netlist, fromStart, queries) => {
      const { aig, edges } = aigOf(netlist);
      const solver = new KernelSolver(new Budget());
      const unrolling = new Unrolling(aig, solver, fromStart ? 'start' : 'any state');
      const width = netlist.inputs.length;
      const starts = fromStart ? startStates(netlist) : allVectors(netlist.flipFlops.length);
      const runs = starts.flatMap((start) =>
        allVectors(width * FRAMES).map((bits) =>
          run(
            netlist,
            start,
            [0, 1, 2].map((frame) => bits.slice(frame * width, (frame + 1) * width)),
          ),
        ),
      );
      for (const wanted of queries) {
        const fits = (cycles) =>
          wanted.every(([net, frame, value]) => cycles[frame].values[net % edges.length] === value);
        const lits = wanted.map(([net, frame, value]) =>
          unrolling.lit(edges[net % edges.length] ^ value ^ 1, frame),
        );
        const answer = solver.solve(lits);
        expect(answer).toBe(runs.some(fits) ? 'sat' : 'unsat');
        if (answer === 'unsat') continue;
        const { start, inputs } = unrolling.trace(FRAMES - 1);
        expect(fits(run(netlist, start, inputs))).toBe(true);
      }
      solver.dispose();
    }),
    { seed: 1, numRuns: 500 },
  );
});
