import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../bench/support/random.js';
import { range } from '../../src/core/arrays.js';
import type { Bit } from '../../src/core/types.js';
import { formatCircuit, parseCircuit } from '../../src/formats/circuit.js';
import { parseSdc } from '../../src/formats/sdc.js';
import { encodeText } from '../../src/formats/text.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { formatTestbench } from '../../src/report/testbench/testbench.js';
import { simulate } from '../../src/sim/simulate.js';
import { ROOT, runCli, tempFolder } from '../support/cli.js';
import type { LatchDesign } from '../support/latch-designs.js';
import { latchDesign, modelOf, sdcOf } from '../support/latch-designs.js';
import { isInstalled, runShell } from '../support/peers.js';

const FRAMES = 24;
const random = seededRandom(1);
const rowsOf = (frames: number, width: number) =>
  range(frames).map(() => range(width).map(() => random(2) as Bit));
const startOf = ({ flipFlops }: Netlist) => flipFlops.map(({ init }) => init as Bit);
const modelled = (gated: boolean, numRuns: number) =>
  fc.sample(latchDesign({ gated }), { seed: 1, numRuns }).flatMap((design) => {
    const model = modelOf(design);
    return model === undefined ? [] : { design, model };
  });

function shown(model: Netlist, names: readonly string[], rows: readonly Bit[][]): string[] {
  const nets = names.map((name) => model.names.indexOf(name)) as never[];
  return simulate(model, startOf(model), rows, nets).map((values) => values.join(''));
}

function icarus(source: string): string[] {
  const { code, output } = runShell('iverilog -o run all.v && vvp run', tempFolder({ 'all.v': source }));
  expect(code, output).toBe(0);
  return output.trim().split('\n');
}

/** The design with its own stimulus. `run` keeps the clocks' leaving x from storing anything. */
function behavioural(design: LatchDesign, id: number, rows: readonly Bit[][]): string {
  const { phases, clocks, inputs, storage, gates } = design;
  const levels = (frame: number) =>
    clocks.map(({ rise, fall }) =>
      Number((frame + phases - rise) % phases < (fall + phases - rise) % phases),
    );
  const [clockNames, stored] = [clocks, storage].map((list) => list.map(({ name }) => name).join(', '));
  const events = {
    re: '@(posedge #) if (run)',
    fe: '@(negedge #) if (run)',
    ah: '@* if (run & #)',
    al: '@* if (run & ~#)',
  };
  return [
    `module m${id}; reg run = 0, ${clockNames}, ${inputs.join(', ')};`,
    ...storage.map(({ name, init }) => `reg ${name} = ${init};`),
    ...gates.map(({ name, kind, fanins }) => `${kind} (${name}, ${fanins.join(', ')});`),
    ...storage.map(
      ({ name, data, type, clock }) => `always ${events[type].replace('#', clock)} ${name} <= ${data};`,
    ),
    `initial begin #${1000 * id};`,
    ...rows.map(
      (row, frame) =>
        `{${clockNames}} = 'b${levels(frame).join('')}; #1 {${inputs.join(', ')}} = 'b${row.join('')}; #1 run = 1; #1 $display("%b", {${stored}});`,
    ),
    'end endmodule',
  ].join('\n');
}

it('writes latches and clocks that are read back with the same behaviour', () => {
  const cases = modelled(true, 250);
  expect(cases.length).toBeGreaterThan(80);
  for (const { design, model } of cases) {
    const clocks = parseSdc(sdcOf(design), 't.sdc').schedule;
    const rows = rowsOf(FRAMES, design.inputs.length);
    const names = design.storage.map(({ name }) => name);
    for (const file of ['t.v', 't.blif']) {
      const again = parseCircuit(formatCircuit(model, file), file, { clocks, phases: true });
      expect(shown(again, names, rows)).toEqual(shown(model, names, rows));
    }
  }
});

describe.skipIf(!isInstalled('iverilog'))('Icarus', () => {
  it('agrees in every phase of random latch circuits', () => {
    const cases = modelled(false, 400).map((each) => ({
      ...each,
      rows: rowsOf(FRAMES, each.design.inputs.length),
    }));
    expect(cases.length).toBeGreaterThan(150);
    const source = cases.map(({ design, rows }, id) => behavioural(design, id, rows)).join('\n');
    const expected = cases.flatMap(({ design, model, rows }) =>
      shown(
        model,
        design.storage.map(({ name }) => name),
        rows,
      ),
    );
    expect(icarus(source)).toEqual(expected);
  });

  it('reproduces the runs of testbenches, with gated clocks too', () => {
    for (const { design, model } of modelled(true, 40)) {
      const run = { netlist: model, start: startOf(model), inputs: rowsOf(FRAMES, design.inputs.length) };
      const subject = {
        role: 'model',
        file: 't',
        ...run,
        watched: model.outputs[0],
        original: undefined,
      } as const;
      expect(icarus(formatTestbench([subject], [])).join('\n')).toMatch(/^REPRODUCED/m);
    }
  });

  // The waveforms have a digit for each unit of time.
  it.each([
    {
      name: 'latch-pipeline',
      waves: { phi1: '1111000000', phi2: '0000011110' },
      ports: 'in[3:2], in[1:0], out[3:1], out[0]',
      width: 4,
    },
    {
      name: 'four-clocks',
      waves: { fast: '0110', early: '00111000', late: '00001110', slow: '0000000011111111' },
      ports: 'in[1], in[0], out[3:2], out[1:0]',
      width: 2,
    },
  ])('agrees with sim in every phase of $name', async ({ name, waves, ports, width }) => {
    const phases = range(1500)
      .map((time) =>
        Object.values(waves)
          .map((wave) => wave[time % wave.length])
          .join(''),
      )
      .filter((levels, time, all) => levels !== all[time - 1]);
    const rows = rowsOf(phases.length, width).map((row, frame) => (frame === 0 ? row.fill(0) : row).join(''));
    const clocks = Object.keys(waves).join(', ');
    const path = join(ROOT, 'circuits', name);
    const expected = icarus(`${readFileSync(`${path}.v`, 'utf8')}
      module bench; reg ${clocks}; reg [3:0] in = 0; wire [3:0] out;
      ${name.replace('-', '_')} u (${clocks}, ${ports});
      initial begin #1;
      ${rows.map((row, frame) => `{${clocks}} = 'b${phases[frame]}; #1 in = 'b${row}; #1 $display("%b", out);`).join('\n')}
      end endmodule`);
    const cwd = tempFolder({
      rows: encodeText(rows.map((row, frame) => `${phases[frame]}${row}\n`).join('')),
    });
    const { stdout, stderr } = await runCli(
      ['sim', `${path}.v`, '--clocks', `${path}.sdc`, '--vectors', 'rows', '--json'],
      { cwd },
    );
    expect(stderr).toBe('');
    const { outputs } = JSON.parse(stdout) as { outputs: Record<string, number>[] };
    expect(outputs.map((values) => Object.values(values).join(''))).toEqual(expected);
    expect(new Set(expected).size).toBeGreaterThan(12);
  });
});
