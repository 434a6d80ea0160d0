import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Bit } from '../../src/core/types.js';
import { X } from '../../src/core/types.js';
import { parseCircuit, readCircuits } from '../../src/formats/circuit.js';
import type { ReadOptions } from '../../src/formats/design/options.js';
import { parseSdc } from '../../src/formats/sdc.js';
import { encodeText } from '../../src/formats/text.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { refusal } from '../formats/helpers.js';
import type { PhaseValues } from '../support/latch-designs.js';
import { latchDesign, modelOf, settle } from '../support/latch-designs.js';
import { compareFromReset, run } from '../support/oracle.js';

const blif = (inputs: string, body: string) =>
  encodeText(`.model m\n.inputs ${inputs}\n.outputs q\n${body}\n.end\n`);
const read = (inputs: string, body: string, options: ReadOptions = {}) =>
  parseCircuit(blif(inputs, body), 't.blif', options);
const clocksOf = (...names: string[]) =>
  parseSdc(names.map((name) => `create_clock -period 2 ${name}\n`).join(''), 't.sdc').schedule;
const startOf = (netlist: Netlist) => netlist.flipFlops.map(({ init }) => init as Bit);

const TOGGLE = '.names d q n\n01 1\n10 1\n';
const MASTER_SLAVE = `${TOGGLE}.latch n m al clk 0\n.latch m q ah clk 0`;

describe('the phase model', () => {
  it('gives every net its value by definition, in every phase', () => {
    let [modelled, withCopies] = [0, 0];
    const stimulus = fc.array(fc.array(fc.constantFrom<Bit>(0, 1), { minLength: 2, maxLength: 2 }), {
      minLength: 14,
      maxLength: 14,
    });
    fc.assert(
      fc.property(latchDesign({ maxStorage: 5 }), stimulus, (design, rows) => {
        const model = modelOf(design);
        if (model?.phased === undefined) return;
        modelled++;
        if (model.phased.carries.filter((net) => net >= 0).length > model.phased.nets.length) withCopies++;
        const vectors = rows.map((row) => row.slice(0, design.inputs.length));
        let expected: PhaseValues | undefined;
        run(model, startOf(model), vectors).forEach(({ values }, frame) => {
          expected = settle(design, frame, vectors[frame], expected);
          expect(
            new Map([...expected.keys()].map((name) => [name, values[model.names.indexOf(name)]])),
          ).toEqual(expected);
        });
      }),
      { seed: 1, numRuns: 1200 },
    );
    expect(modelled).toBeGreaterThan(400);
    expect(withCopies).toBeGreaterThan(40);
  });

  it('keeps the phase known under unknown power-up', () => {
    expect(startOf(read('clk d', MASTER_SLAVE, { init: 'unknown' }))).toEqual([X, X, 0]);
  });

  it('resets for whole periods, and may tie the reset afterwards', () => {
    const body = '.names r q n\n1- 1\n-0 1\n.latch n m al clk 3\n.latch m q ah clk 3';
    const netlist = read('clk r', body, {
      resets: [{ name: 'r', value: 1n }],
      ties: [{ name: 'r', value: 0n }],
    });
    const outputs = run(netlist, startOf(netlist), [[], [], [], []]).map((frame) => frame.outputs[0]);
    expect(outputs).toEqual([1, 0, 0, 1]);
  });

  it("takes don't-cares over the inputs, but not over a clock", () => {
    const excused = (input: string) =>
      read('clk d', `${MASTER_SLAVE}\n.exdc\n.inputs clk d\n.outputs q\n.names ${input} q\n1 1`);
    expect(excused('d').dontCares?.inputs).toHaveLength(1);
    expect(refusal(() => excused('clk'))).toMatch(/exdc reads the clock 'clk'/);
  });

  it('refuses latches that are transparent together around a loop', () => {
    expect(refusal(() => read('clk d', `${TOGGLE}.latch n m ah clk 0\n.latch m q ah clk 0`))).toMatch(
      /in phase 1, .* loop: m -> q -> n -> m/,
    );
  });
});

describe('time frames', () => {
  const pair = (spec: Uint8Array, impl: Uint8Array, options: ReadOptions = {}) =>
    readCircuits(
      [spec, impl].map((bytes) => ({ file: 'circuit', bytes })),
      options,
    ).map(({ netlist }) => netlist);
  const flipFlop = (type: string) => blif('clk d', `${TOGGLE}.latch n q ${type} 0`);

  it('are cycles for flip-flops on one edge, also behind inverters', () => {
    const inverted = blif('clk d', `${TOGGLE}.names clk c\n0 1\n.latch n q fe c 0`);
    const circuits = pair(flipFlop('re clk'), inverted, { clocks: clocksOf('clk') });
    expect(circuits.map(({ phased, clock }) => phased ?? clock)).toEqual(
      Array(2).fill({ name: 'clk', edge: 'rising' }),
    );
  });

  it('are phases for both circuits if one needs them', () => {
    const bench = encodeText('INPUT(d)\nOUTPUT(q)\nn = XOR(d, q)\nq = DFF(n)\n');
    const verdicts = [bench, flipFlop('re clk'), flipFlop('fe clk')].map((spec) => {
      const [a, b] = pair(spec, blif('clk d', MASTER_SLAVE));
      return compareFromReset(a, b).equivalent;
    });
    expect(verdicts).toEqual([true, true, false]);
  });

  it('are phases for opposite edges, and for a clock that is data', () => {
    const [rising, falling] = pair(flipFlop('re clk'), flipFlop('fe clk'));
    expect(compareFromReset(rising, falling).equivalent).toBe(false);
    expect(read('clk', '.latch clk q re clk 0').phased).toBeDefined();
  });

  it('need every clock to be known', () => {
    const two = '.latch d m re a 0\n.latch m q re b 0';
    expect(refusal(() => read('a b d', two))).toMatch(/several clocks: a, b/);
    expect(refusal(() => read('a b d', two, { clocks: clocksOf('a') }))).toMatch(
      /depend on b, which --clocks does not define/,
    );
    expect(read('a b d', two, { clocks: clocksOf('a', 'b') }).inputs).toHaveLength(1);
    expect(refusal(() => read('a d', '.latch d m re a 0\n.latch m q 0'))).toMatch(/'q' names no clock/);
    const on = (clock: string) => blif('a b d', `.latch d q re ${clock} 0`);
    expect(refusal(() => pair(on('a'), on('b')))).toMatch(/different clocks: a, b/);
  });

  it('tell a gated clock from its enable, and say so', () => {
    const gated = (clock: string) => read(`${clock} e d`, `.names ${clock} e g\n11 1\n.latch d q re g 0`);
    expect(gated('clk').assumptions).toEqual([
      'a time frame is one of 2 phases, in which clk = 01',
      'these inputs gate a clock, and are no clocks themselves: e',
      'a gated or derived clock has no glitches and no delay',
    ]);
    const named = (clock: string) =>
      read(`${clock} clk_en d`, `.names ${clock} clk_en g\n11 1\n.latch d q re g 0`);
    expect(named('clk').assumptions?.[0]).toMatch(/ clk = 01$/);
    expect(refusal(() => named('phi'))).toMatch(/any of these could be the clock/);
    expect(refusal(() => gated('a'))).toMatch(/any of these could be the clock/);
  });
});
