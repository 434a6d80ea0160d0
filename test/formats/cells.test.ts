import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../bench/support/random.js';
import type { Bit } from '../../src/core/types.js';
import type { Module } from '../../src/formats/design/module.js';
import { readLiberty } from '../../src/formats/liberty/reader.js';
import { yosysCell } from '../../src/formats/yosys-cells.js';
import { benchmarkPath, hasBenchmarks } from '../support/benchmarks.js';
import { tempFolder } from '../support/cli.js';
import { allVectors, step } from '../support/oracle.js';
import { behaviourOf, respond } from './cell-behaviour.js';
import { read, refusal } from './helpers.js';

describe("Yosys's cells", () => {
  it.each<[string, Bit, string, string]>([
    ['$_ORNOT_', 0, 'B', '0'],
    ['$_NMUX_', 0, 'B S', '0'],
    ['$_AOI4_', 0, 'A C', '1'],
    ['$_MUX8_', 0, 'G T U', '1'],
    ['$_DFFE_PN_', 1, 'E', '1 1'],
    ['$_DFF_PN1_', 0, '', '1 1'],
    ['$_SDFFE_PP0P_', 1, 'R D', '1 0'],
    ['$_SDFFCE_PP0P_', 1, 'R', '1 1'],
    ['$_DFFSR_PPP_', 1, 'S R D', '0 0'],
    ['$_ALDFF_PP_', 0, 'L AD', '1 1'],
    ['$_DLATCH_N_', 0, 'D', '1 1'],
  ])('runs %s from %i with %j high', (name, state, high, response) => {
    expect(respond(behaviourOf(yosysCell(name) as Module), state, high)).toBe(response);
  });

  it.each([
    ['$_TBUF_', 'tri-state'],
    ['$_DFF_P0_', 'no known'],
    ['$_AND_P_', 'no known'],
  ])('refuses %s', (name, cause) => {
    expect(refusal(() => read('blif', `.inputs a\n.outputs y\n.subckt ${name} A=a Y=y`))).toContain(cause);
  });
});

/** By cell: its BLIF model, after Yosys has made gates and plain flip-flops of it. */
function modelsByYosys(command: string): Map<string, string> {
  const cwd = tempFolder();
  const script = `${command}; proc -norom; opt_expr; opt_clean; async2sync; techmap; dffunmap; opt_clean; write_blif t.blif`;
  execFileSync('yosys', ['-q', '-p', script], { cwd, stdio: 'pipe' });
  const models = readFileSync(join(cwd, 't.blif'), 'utf8').matchAll(/^\.model \\?(\S+)[^]*?^\.end$/gm);
  return new Map(Array.from(models, ([text, name]) => [name, text]));
}

function expectSame(cell: Module, blif: string): void {
  const theirs = read('blif', blif);
  const sense = cell.storage.at(0)?.sense;
  if (sense === 'rising' || sense === 'falling')
    expect(theirs.clock, cell.name).toEqual({ name: cell.names[cell.storage[0].clock ?? -1], edge: sense });
  else expect(theirs.clock, cell.name).toBeUndefined();
  const ours = behaviourOf(cell);
  const pins = theirs.inputs.map((net) => theirs.names[net]);
  const width = pins.length + theirs.flipFlops.length;
  const random = seededRandom(1);
  const sample = (): Bit[] => Array.from({ length: width }, () => random(2) as Bit);
  for (const bits of width > 12 ? Array.from({ length: 500 }, sample) : allVectors(width)) {
    const state = bits.slice(pins.length);
    const cycle = step(theirs, state, bits.slice(0, pins.length));
    const { outputs } = cycle;
    // A latch keeps what it shows. The model of async2sync forgets a clear or preset once it ends.
    const next = sense === 'high' || sense === 'low' ? outputs : cycle.next;
    expect(
      ours(state, (pin) => bits[pins.indexOf(pin)]),
      `${cell.name} at ${pins.join()} = ${bits.join('')}`,
    ).toEqual({ outputs: Object.fromEntries(theirs.outputs.map(({ name }, i) => [name, outputs[i]])), next });
  }
}

describe.skipIf(spawnSync('yosys', ['-V']).error !== undefined)('against Yosys', () => {
  it('reads each of its cells as it does', () => {
    const names = [...modelsByYosys('read_verilog +/simcells.v').keys()].filter((name) => name !== '$_TBUF_');
    expect(names.length).toBeGreaterThan(140);
    const cells = [...names, '$_FF_'].map((name) => yosysCell(name) as Module);
    const wrappers = cells.map(({ name, ports }, i) => {
      const pins = ports.map((port) => `${port.direction} ${port.name}`).join();
      return `module m${i} (${pins}); \\${name} u (${ports.map((port) => `.${port.name}(${port.name})`).join()}); endmodule`;
    });
    const file = join(tempFolder({ 't.v': wrappers.join('\n') }), 't.v');
    const models = modelsByYosys(`read_verilog -icells "${file}"`);
    cells.forEach((cell, i) => {
      expectSame(cell, models.get(`m${i}`) ?? '');
    });
  });

  it.skipIf(!hasBenchmarks).each([
    ['osu018_stdcells.lib', 30],
    ['cmos_cells.lib', 6],
  ])('reads the cells of %s as it does', (name, usable) => {
    const file = benchmarkPath('formats/verilog', name);
    const models = modelsByYosys(`read_liberty "${file}"`);
    let compared = 0;
    for (const [type, make] of readLiberty({ file, text: readFileSync(file, 'utf8') })) {
      if (type.startsWith('TBUF')) {
        expect(refusal(make)).toContain('tri-state');
      } else {
        expectSame(make(), models.get(type) ?? '');
        compared++;
      }
    }
    expect(compared).toBe(usable);
  });
});
