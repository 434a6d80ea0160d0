import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import { stuckAtDefect } from '../../src/faults/defect.js';
import { collapsedFaults } from '../../src/faults/list.js';
import { METHODS, runMethod } from '../../src/faults/methods/index.js';
import { LEARN_DEFAULTS, learnFacts } from '../../src/learn/learn.js';
import { isTestable } from '../support/faults-oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';

describe('on random circuits', () => {
  it.each(['scan', 'reset', 'unknown'] as const)('no method claims a testable fault under %s', (model) => {
    const finders = new Set<string>();
    const circuits = sequentialNetlist({ maxFlipFlops: 3, maxInputs: 2, inits: MIXED_STARTS });
    fc.assert(
      fc.property(circuits, fc.integer({ min: 1, max: 5 }), (netlist, frames) => {
        const faults = collapsedFaults(netlist);
        const claims = new Map<number, string>();
        for (const facts of [NO_FACTS, learnFacts(netlist, LEARN_DEFAULTS, new Budget()).facts]) {
          for (const name of METHODS) {
            const claim = (index: number) => {
              claims.set(index, name);
              finders.add(name);
            };
            runMethod(name, netlist, faults, { model, facts, depth: 2, frames }, claim, new Budget());
          }
        }
        for (const [index, name] of claims)
          expect(
            isTestable(netlist, stuckAtDefect(faults[index]), model),
            `${name} ${JSON.stringify(faults[index])}`,
          ).toBe(false);
      }),
      { seed: 1, numRuns: 150, endOnFailure: true },
    );
    expect(finders.size).toBe(METHODS.length);
  });
});
