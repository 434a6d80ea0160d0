import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { analyzeFaults, FAULT_DEFAULTS } from '../../src/faults/analyze.js';
import { stuckAtDefect } from '../../src/faults/defect.js';
import { collapsedFaults, faultName } from '../../src/faults/list.js';
import { neverShown } from '../../src/faults/three-valued.js';
import { parseBench } from '../../src/formats/bench/reader.js';
import { withInit } from '../../src/netlist/netlist.js';
import { isTestable } from '../support/faults-oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';
import { isShownThreeValued } from '../support/three-valued-oracle.js';

describe('the three-valued meaning', () => {
  it('claims no fault that some sequence shows', () => {
    const seen = { claimed: 0, shown: 0 };
    fc.assert(
      fc.property(sequentialNetlist({ maxInputs: 2, maxFlipFlops: 3, maxGates: 10 }), (drawn) => {
        const netlist = withInit(drawn, 'unknown');
        const faults = collapsedFaults(netlist);
        const claimed = neverShown(netlist, faults, 1, new Budget());
        faults.forEach((fault, index) => {
          const isShown = isShownThreeValued(netlist, fault);
          expect(isShown && claimed.includes(index), faultName(netlist, fault)).toBe(false);
          seen.shown += Number(isShown);
        });
        seen.claimed += claimed.length;
      }),
      { seed: 3, numRuns: 60, endOnFailure: true },
    );
    expect(Math.min(seen.claimed, seen.shown)).toBeGreaterThan(100);
  });

  it('labels a fault that a tester sees, but only in a flip-flop that no sequence sets', () => {
    // With `a` at 1 the good output toggles from either state, and with `a /0` it never does.
    const netlist = withInit(
      parseBench('INPUT(a)\nOUTPUT(q)\nq = DFF(d)\nd = XOR(q, a)\n', 't.bench'),
      'unknown',
    );
    const faults = collapsedFaults(netlist).filter((fault) => faultName(netlist, fault) === 'a /0');
    const entriesWith = (threeValued: boolean) =>
      analyzeFaults(netlist, faults, { ...FAULT_DEFAULTS, model: 'unknown', threeValued }, new Budget()).book
        .entries;
    expect(isTestable(netlist, stuckAtDefect(faults[0]), 'unknown')).toBe(true);
    expect(entriesWith(false)).toEqual([undefined]);
    expect(entriesWith(true)).toEqual([{ verdict: 'untestable', method: 'three-valued' }]);
  });
});
