import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { FAULT_DEFAULTS } from '../../src/faults/analyze.js';
import { confirmRemoval } from '../../src/faults/confirm.js';
import { stuckAtDefect } from '../../src/faults/defect.js';
import { collapsedFaults } from '../../src/faults/list.js';
import { removeRedundancy } from '../../src/faults/remove.js';
import { tieFault } from '../../src/faults/tie.js';
import { parseBench } from '../../src/formats/bench/reader.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { withInit } from '../../src/netlist/netlist.js';
import { faultyStep } from '../support/faults-oracle.js';
import { allVectors, compareFromReset, step } from '../support/oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';
import { smallestDelay } from '../support/replace-oracle.js';

const circuits = sequentialNetlist({ maxInputs: 2, maxFlipFlops: 3, maxGates: 8 });
const bench = (lines: string) => parseBench(lines.replaceAll(';', '\n'), 'test.bench');
const remove = (netlist: Netlist, model: 'scan' | 'reset' | 'unknown') =>
  removeRedundancy(netlist, { ...FAULT_DEFAULTS, model }, new Budget());

function logicOf(netlist: Netlist, cycle: typeof step = step) {
  return allVectors(netlist.flipFlops.length).flatMap((state) =>
    allVectors(netlist.inputs.length).map((inputs) => {
      const { outputs, next } = cycle(netlist, state, inputs);
      return [...outputs, ...next].join('');
    }),
  );
}

describe('tieFault', () => {
  it('builds the faulty circuit', () => {
    fc.assert(
      fc.property(circuits, (netlist) => {
        for (const fault of collapsedFaults(netlist)) {
          const faulty = logicOf(netlist, (_, state, inputs) =>
            faultyStep(netlist, stuckAtDefect(fault), state, inputs),
          );
          const whole = tieFault(netlist, fault, true);
          expect(logicOf(whole)).toEqual(faulty);
          expect(compareFromReset(whole, tieFault(netlist, fault, false)).equivalent).toBe(true);
        }
      }),
      { seed: 6, numRuns: 40 },
    );
  });
});

describe('removeRedundancy', () => {
  it.each(['scan', 'reset', 'unknown'] as const)('preserves the behaviour under %s', (model) => {
    let removals = 0;
    fc.assert(
      fc.property(circuits, (drawn) => {
        const netlist = withInit(drawn, model === 'unknown' ? 'unknown' : 'declared');
        const result = remove(netlist, model);
        removals += result.removed.length;
        expect(result.verdict).toBe('proved');
        if (model === 'scan') expect(logicOf(result.netlist)).toEqual(logicOf(netlist));
        else if (model === 'reset') expect(compareFromReset(netlist, result.netlist).equivalent).toBe(true);
        else expect(smallestDelay(netlist, result.netlist, result.delay ?? 0)).not.toBe(Infinity);
      }),
      { seed: 6, numRuns: 12, endOnFailure: true },
    );
    expect(removals).toBeGreaterThan(10);
  });

  it('removes only one of two faults that mask each other', () => {
    const netlist = bench('INPUT(a);OUTPUT(y);y = AND(a, a)');
    const result = remove(netlist, 'scan');
    expect(result.removed).toEqual(['a->y@1 /1']);
    expect(logicOf(result.netlist)).toEqual(['0', '1']);
  });

  it('removes a flip-flop that stays at its start only if the start is known', () => {
    const netlist = bench('INPUT(a);OUTPUT(y);q = DFF(q);y = XOR(a, q)');
    expect(remove(netlist, 'reset').netlist.flipFlops).toHaveLength(0);
    expect(remove(netlist, 'scan').removed).toEqual([]);
    expect(remove(withInit(netlist, 'unknown'), 'reset').removed).toEqual([]);
  });
});

describe('confirmRemoval', () => {
  it.each(['scan', 'reset', 'unknown'] as const)('refutes a wrong removal under %s', (model) => {
    const [spec, impl] = ['AND(a, b)', 'BUF(a)'].map((gate) =>
      bench(`INPUT(a);INPUT(b);OUTPUT(q);q = DFF(d);d = ${gate}`),
    );
    expect(confirmRemoval(spec, impl, { model, maxDelay: 0, seed: 1 }, new Budget()).verdict).toBe('refuted');
  });
});
