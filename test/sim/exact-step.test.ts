import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { X } from '../../src/core/types.js';
import { exactStep } from '../../src/sim/exact-step.js';
import { allVectors, startStates, step } from '../support/oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';

it('leaves a bit unknown exactly if both values occur', () => {
  fc.assert(
    fc.property(sequentialNetlist({ starts: MIXED_STARTS }), (netlist) => {
      const nexts = startStates(netlist).flatMap((state) =>
        allVectors(netlist.inputs.length).map((inputs) => step(netlist, state, inputs).next),
      );
      const expected = nexts[0].map((bit, i) => (nexts.every((next) => next[i] === bit) ? bit : X));
      const start = netlist.flipFlops.map(({ init }) => init);
      expect(
        exactStep(
          netlist,
          start,
          netlist.inputs.map(() => X),
          new Budget(),
        ),
      ).toEqual(expected);
    }),
    { seed: 1, numRuns: 200 },
  );
});
