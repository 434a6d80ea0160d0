import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { analyzeFaults, FAULT_DEFAULTS } from '../../src/faults/analyze.js';
import type { StuckAt } from '../../src/faults/defect.js';
import { collapsedFaults } from '../../src/faults/list.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { drawnOf } from '../../src/netlist/netlist.js';
import type { Injection, LatchDesign, PhaseValues } from '../support/latch-designs.js';
import { latchDesign, modelOf, settle } from '../support/latch-designs.js';
import { allVectors } from '../support/oracle.js';

function injectionOf({ names, faninStart }: Netlist, { line, value }: StuckAt): Injection {
  const net = names[line.net];
  if (line.kind !== 'pin') return { net, value, reader: line.kind === 'output' ? 'output' : undefined };
  return { net, value, reader: { name: names[line.reader], pin: line.pin - faninStart[line.reader] } };
}

/** Searches all runs of the good and the faulty design. */
function isTestable(design: LatchDesign, fault: Injection): boolean {
  const runs = new Map<string, [number, PhaseValues?, PhaseValues?]>([['', [0]]]);
  for (const [frame, goodBefore, badBefore] of runs.values()) {
    for (const vector of allVectors(design.inputs.length)) {
      const good = settle(design, frame, vector, goodBefore);
      const bad = settle(design, frame, vector, badBefore, fault);
      const seen = (net: string) =>
        fault.reader === 'output' && fault.net === net ? fault.value : bad.get(net);
      if (design.outputs.some((net) => seen(net) !== good.get(net))) return true;
      const next = (frame + 1) % design.phases;
      runs.set([next, ...good.values(), ...bad.values()].join(''), [next, good, bad]);
    }
  }
  return false;
}

it('decides the faults of latch designs as the oracle does, also on gates with copies', () => {
  const seen = { testable: 0, untestable: 0, copied: 0 };
  fc.assert(
    fc.property(latchDesign(), (design) => {
      const model = modelOf(design);
      if (model === undefined) return;
      const faults = collapsedFaults(drawnOf(model));
      const { book } = analyzeFaults(model, faults, { ...FAULT_DEFAULTS, model: 'reset' }, new Budget());
      faults.forEach((fault, index) => {
        const verdict = isTestable(design, injectionOf(drawnOf(model), fault)) ? 'testable' : 'untestable';
        expect(book.entries[index]?.verdict).toBe(verdict);
        seen[verdict]++;
        if (book.defects[index].lines.length > 1) seen.copied++;
      });
    }),
    { seed: 1, numRuns: 120 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(25);
});

it('finds tests from unknown power-up, which begins in the first phase', () => {
  const design: LatchDesign = {
    phases: 2,
    clocks: [{ name: 'clk', rise: 1, fall: 0 }],
    inputs: ['a'],
    outputs: ['s'],
    gates: [{ name: 'g', kind: 'nand', fanins: ['a', 's'] }],
    storage: [
      { name: 'm', data: 'g', type: 'al', clock: 'clk', init: 0 },
      { name: 's', data: 'm', type: 'ah', clock: 'clk', init: 0 },
    ],
  };
  const model = modelOf(design, { init: 'unknown' });
  const faults = collapsedFaults(drawnOf(model));
  const { book } = analyzeFaults(model, faults, { ...FAULT_DEFAULTS, model: 'unknown' }, new Budget());
  const verdicts = book.entries.map((entry) => entry?.verdict);
  expect(verdicts.filter((verdict) => verdict === 'testable').length).toBeGreaterThan(8);
  expect(verdicts).not.toContain('untestable');
});
