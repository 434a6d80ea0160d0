/** Files as other tools wrote them, from the public collection. */
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { readCircuits } from '../../src/formats/circuit.js';
import type { ReadOptions } from '../../src/formats/design/options.js';
import { readLiberty } from '../../src/formats/liberty/reader.js';
import { parsePortMap } from '../../src/formats/port-map.js';
import { decodeText } from '../../src/formats/text.js';
import { completePair } from '../../src/problem/lone-inputs.js';
import { matchPorts } from '../../src/problem/ports.js';
import { benchmarkFiles, benchmarkPath, hasBenchmarks } from '../support/benchmarks.js';
import { refusal } from './helpers.js';

const REFUSED = new Map([
  ['vtr_adder_blackbox.blif', /:13: .*'adder' is a black box/],
  ['vtr_multiclock.blif', /several clocks: clk, clk2/],
  ['cadence_s27.v', /:51: .*'DFFSRX1', which is no known module or cell/],
  ['synopsys_b01_scan.v', /:29: .*'SDFFARX1', which is no known module or cell/],
]);

/** The libraries of the two commercial samples are not public. Their cells' names tell the functions. */
function vendorCells(gates: Record<string, string>, flipFlop: string, group: string) {
  const cell = (name: string, body: string) => {
    const inputs = new Set(
      [...body.matchAll(/"([^"]*)"/g)].flatMap(([, formula]) => formula.match(/[A-Z]\w*/g)),
    );
    return `cell (${name}) { ${[...inputs].map((pin) => `pin (${pin}) { direction : input; }`).join(' ')} ${body} }`;
  };
  const output = (pin: string, formula: string) =>
    `pin (${pin}) { direction : output; function : ${formula}; }`;
  const cells = Object.entries(gates).flatMap(([names, equation]) => {
    const [pin, formula] = equation.split('=');
    return names.split(' ').map((name) => cell(name, output(pin, `"${formula}"`)));
  });
  const storage = cell(flipFlop, `ff (IQ, IQN) { ${group} } ${output('Q', 'IQ')} ${output('QN', 'IQN')}`);
  return readLiberty({ file: 'vendor.lib', text: `library (vendor) { ${cells.join('\n')} ${storage} }` });
}

function optionsFor(file: string): ReadOptions {
  const library = file.includes('osu018')
    ? 'osu018_stdcells'
    : file.includes('cmos')
      ? 'cmos_cells'
      : undefined;
  if (library === undefined) return {};
  const path = benchmarkPath('formats', 'verilog', `${library}.lib`);
  return { libraries: [readLiberty({ file: path, text: readFileSync(path, 'utf8') })] };
}

const open = (name: string, from: string) => {
  const file = join(dirname(from), name);
  return { file, text: decodeText(readFileSync(file), file) };
};

const read = (paths: string[], options: ReadOptions) =>
  readCircuits(
    paths.map((file) => ({ file, bytes: readFileSync(file) })),
    { open, ...options },
  );

function verdictOf(
  original: string,
  sample: string,
  by: 'name' | 'position',
  options = optionsFor(sample),
  pairs = [],
) {
  const paths = [benchmarkPath(original), benchmarkPath('formats', sample)];
  const [spec, impl] = read(paths, { init: 'zero', ...options }).map(({ netlist }, i) => ({
    netlist,
    file: paths[i],
  }));
  const ports = matchPorts(spec, impl, { by, map: pairs.length > 0 ? { file: 'map', pairs } : undefined });
  return checkEquivalence(completePair(spec, impl, ports), { seed: 1 }, new Budget()).verdict;
}

describe.skipIf(!hasBenchmarks)('the samples of every format', () => {
  it('are read, or refused for their true cause', () => {
    const paths = ['aiger', 'bench', 'blif', 'verilog'].flatMap((folder) =>
      benchmarkFiles(`formats/${folder}`, /(?<!\.lib)$/),
    );
    expect(paths.length).toBeGreaterThan(40);
    for (const path of paths) {
      const cause = REFUSED.get(basename(path));
      if (cause === undefined) expect(read([path], optionsFor(path))).toHaveLength(1);
      else expect(refusal(() => read([path], {}))).toMatch(cause);
    }
  });

  it.each([
    [
      'iscas89/s27.bench',
      'name',
      'bench/abc_s27_aig.bench bench/abc_s27_lut.bench bench/s27_lowercase.bench',
    ],
    ['iscas89/s27.bench', 'name', 'blif/s27_init3.blif blif/sis_s27.blif blif/yosys_s27_hier.blif'],
    [
      'iscas89/s27.bench',
      'name',
      'verilog/iscas_s27.v verilog/yosys_s27_assign.v verilog/yosys_s27_cells.v verilog/yosys_s27_cmos.v',
    ],
    ['iscas89/s298.bench', 'name', 'blif/abc_s298.blif verilog/abc_s298.v verilog/iscas_s298.v'],
    ['iscas89/s382.bench', 'name', 'verilog/yosys_s382_osu018.v'],
    ['iscas85/c17.bench', 'position', 'verilog/iscas_c17.v'],
    ['iscas85/c432.bench', 'position', 'bench/abc_c432_lut.bench blif/sis_C432.blif verilog/iscas_c432.v'],
    ['itc99/b01.bench', 'position', 'blif/itc99_b01.blif'],
  ] as const)('equal %s by %s: %s', (original, by, samples) => {
    for (const sample of samples.split(' ')) expect(verdictOf(original, sample, by), sample).toBe('proved');
  });

  it("include VTR's s27, under its own names", () => {
    const pairs = parsePortMap(
      [0, 1, 2, 3].map((i) => `G${i} s27_in_${3 - i}_\n`).join('') + 'G17 s27_out',
      'map',
    );
    expect(verdictOf('iscas89/s27.bench', 'blif/vtr_s27_lut4.blif', 'name', {}, pairs)).toBe('proved');
  });

  it("include Cadence's s27, with its reset tied", () => {
    const gates = {
      'INVX1 INVX2': 'Y=!A',
      'NAND2X1 NAND2X2': 'Y=!(A B)',
      NOR2X1: 'Y=!(A+B)',
      OR2X1: 'Y=A+B',
    };
    const libraries = [
      vendorCells(gates, 'DFFSRX1', 'clocked_on : "CK"; next_state : "D"; clear : "!RN"; preset : "!SN";'),
    ];
    const verdicts = [0n, 1n].map((value) =>
      verdictOf('iscas89/s27.bench', 'verilog/cadence_s27.v', 'name', {
        libraries,
        ties: [{ name: 'blif_reset_net', value }],
      }),
    );
    expect(verdicts).toEqual(['proved', 'refuted']);
  });

  it("include Synopsys's b01, with its scan chain off", () => {
    const gates = {
      INVX0: 'ZN=!INP',
      AND2X1: 'Q=IN1 IN2',
      'NAND2X0 NAND2X1': 'QN=!(IN1 IN2)',
      NOR2X0: 'QN=!(IN1+IN2)',
      OR2X1: 'Q=IN1+IN2',
    };
    const options = {
      libraries: [
        vendorCells(gates, 'SDFFARX1', 'clocked_on : "CLK"; next_state : "SE SI + !SE D"; clear : "!RSTB";'),
      ],
      ties: ['reset', 'Scan_Enable', 'Scan_In'].map((name) => ({ name, value: 0n })),
      ignoredPorts: ['Scan_Out'],
    };
    const pairs = parsePortMap('LINE1 line1\nLINE2 line2\nOUTP_REG outp\nOVERFLW_REG overflw', 'map');
    expect(verdictOf('itc99/b01.bench', 'verilog/synopsys_b01_scan.v', 'name', options, pairs)).toBe(
      'proved',
    );
  });
});
