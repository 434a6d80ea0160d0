import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import { FaultBook } from '../../src/faults/book.js';
import { findReaches, proveContained } from '../../src/faults/containment.js';
import { stuckAtDefect } from '../../src/faults/defect.js';
import { collapsedFaults } from '../../src/faults/list.js';
import { MINE_DEFAULTS, mineInvariants } from '../../src/mine/mine.js';
import { isTestable } from '../support/faults-oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';

it('proves by induction only what the oracle cannot test, also with no simulation before it', () => {
  let beyondScan = 0;
  fc.assert(
    fc.property(sequentialNetlist({ maxFlipFlops: 4, maxGates: 10, inits: MIXED_STARTS }), (netlist) => {
      const book = new FaultBook(collapsedFaults(netlist).map(stuckAtDefect), 'reset');
      const { facts } = mineInvariants(
        netlist,
        NO_FACTS,
        { ...MINE_DEFAULTS, maxSize: 2 },
        new Budget(),
      ).invariants;
      proveContained(netlist, book, facts, new Budget(), findReaches(netlist, facts, new Budget()));
      for (const defect of book.defects.filter((_, index) => !book.isOpen(index))) {
        expect(isTestable(netlist, defect, 'reset')).toBe(false);
        beyondScan += Number(isTestable(netlist, defect, 'scan'));
      }
    }),
    { seed: 4, numRuns: 60, endOnFailure: true },
  );
  expect(beyondScan).toBeGreaterThan(50);
});
