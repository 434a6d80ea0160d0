import fc from 'fast-check';
import { describe, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { FILTERS, learnFacts } from '../../src/learn/learn.js';
import { expectFactsHold } from '../support/facts-oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';

describe('learnFacts', () => {
  it.each(FILTERS)('learns only facts that hold in their scope, with filter %s', (filter) => {
    const settings = fc.record({ frames: fc.integer({ min: 1, max: 5 }), nodes: fc.constantFrom(1, 2) });
    fc.assert(
      fc.property(sequentialNetlist({ maxGates: 24 }), settings, (netlist, options) => {
        expectFactsHold(netlist, learnFacts(netlist, { ...options, filter }, new Budget()).facts);
      }),
      { seed: 1 + FILTERS.indexOf(filter), numRuns: 150 },
    );
  });
});
