import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { formatCircuit, parseCircuit } from '../../src/formats/circuit.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { simulate } from '../../src/sim/simulate.js';
import { benchmarkFiles, hasBenchmarks } from '../support/benchmarks.js';
import { tempFolder } from '../support/cli.js';
import { allVectors, step } from '../support/oracle.js';
import { KNOWN_STARTS, MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';
import { read, refusal, truthTables } from './helpers.js';

const EXTENSIONS = ['bench', 'blif', 'aag', 'aig'];

const roundTrip = (netlist: Netlist, extension: string): Netlist =>
  parseCircuit(formatCircuit(netlist, `t.${extension}`), `t.${extension}`);

/** The ports, the start state and the whole transition table. */
function behaviour(netlist: Netlist): unknown {
  return {
    inputs: netlist.inputs.map((net) => netlist.names[net]),
    outputs: netlist.outputs.map(({ name }) => name),
    start: netlist.flipFlops.map(({ init }) => init),
    table: allVectors(netlist.flipFlops.length).flatMap((state) =>
      allVectors(netlist.inputs.length).map((inputs) => {
        const { outputs, next } = step(netlist, state, inputs);
        return `${outputs.join('')} ${next.join('')}`;
      }),
    ),
  };
}

const WIDE_INPUTS = Array.from({ length: 13 }, (_, i) => `a${i}`);
const WIDE = [
  ...WIDE_INPUTS.map((name) => `INPUT(${name})`),
  ...['NAND', 'NOR', 'XNOR'].map((type) => `OUTPUT(y${type})\ny${type} = ${type}(${WIDE_INPUTS.join()})`),
  `OUTPUT(lut)\nlut = LUT 0x9${'0'.repeat(2046)}2 (${WIDE_INPUTS.join()})`,
].join('\n');

describe.each(EXTENSIONS)('a round trip through .%s', (extension) => {
  it('keeps the behaviour of random circuits', () => {
    const inits = extension === 'bench' ? KNOWN_STARTS : MIXED_STARTS;
    fc.assert(
      fc.property(sequentialNetlist({ inits, maxFlipFlops: 3 }), (netlist) => {
        expect(behaviour(roundTrip(netlist, extension))).toEqual(behaviour(netlist));
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it('keeps wide gates', () => {
    const netlist = read('bench', WIDE);
    expect(truthTables(roundTrip(netlist, extension))).toEqual(truthTables(netlist));
  });

  it('keeps ports with awkward names, and renames inner nets out of their way', () => {
    const symbols =
      'i0 __proto__\ni1 größe[0]\nl0 constructor\nl1 a (b) #c\\\no0 constructor\no1 __proto__\no2 vdd';
    const netlist = read('aag', `aag 5 2 2 3 1\n2\n4\n6 10\n8 7\n7\n2\n8\n10 3 4\n${symbols}`);
    expect(behaviour(roundTrip(netlist, extension))).toEqual(behaviour(netlist));
  });

  it('ends in a netlist or an InputError after any damage', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    let refused = 0;
    fc.assert(
      fc.property(sequentialNetlist(), edits, (netlist, changes) => {
        const bytes = formatCircuit(netlist, `t.${extension}`);
        for (const [position, byte] of changes) bytes[position % bytes.length] = byte;
        try {
          parseCircuit(bytes, `t.${extension}`);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          refused++;
        }
      }),
      { seed: 3, numRuns: 500 },
    );
    expect(refused).toBeGreaterThan(100);
  });
});

describe('formatCircuit', () => {
  it.each([
    ['bench', 'aag 1 0 1 1 0\n2 3 2\n2\n', "unknown start value of flip-flop 'l0'"],
    ['bench', 'aag 1 1 0 0 0\n2\ni0 a(0)\n', "port name 'a(0)'"],
    ['blif', 'aag 1 1 0 1 0\n2\n2\no0 a b\n', "port name 'a b'"],
    ['blif', 'aag 1 1 0 1 0\n2\n3\ni0 a\no0 a\n', "both named 'a'"],
    ['blif', 'aag 1 1 0 0 0 1 1\n2\n2\n3\n', 'constraints'],
    ['bench', 'aag 1 1 0 1 0 1\n2\n2\n3\n', 'bad-state properties beside outputs'],
    ['edf', 'aag 0 0 0 0 0\n', "'.edf' is not a known circuit format"],
  ])('refuses what .%s cannot hold: %j', (extension, text, cause) => {
    expect(refusal(() => formatCircuit(read('aag', text), `t.${extension}`))).toContain(cause);
  });

  it('writes lone bad-state properties as outputs', () => {
    expect(truthTables(roundTrip(read('aag', 'aag 1 1 0 0 0 1\n2\n3\n'), 'blif'))).toEqual(['10']);
  });

  it.each(EXTENSIONS)('adds no port to .%s for an undriven net', (extension) => {
    const copy = roundTrip(read('bench', 'INPUT(a)\nOUTPUT(a)\nq = DFF(g)\ng = OR(a, free)'), extension);
    expect(copy.inputs).toHaveLength(1);
    expect(simulate(copy, [0], [[1], [0]])).toEqual([[1], [0]]);
  });
});

describe('other tools', () => {
  const written = (): string =>
    tempFolder(
      Object.fromEntries(EXTENSIONS.map((e) => [`t.${e}`, formatCircuit(read('bench', WIDE), `t.${e}`)])),
    );
  const isMissing = (tool: string): boolean => spawnSync(tool, ['-h']).error !== undefined;

  it.skipIf(isMissing('berkeley-abc')).each(['bench', 'blif'])(
    'ABC reads .%s and .aig alike',
    (extension) => {
      const abc = spawnSync('berkeley-abc', ['-c', `cec t.${extension} t.aig`], { cwd: written() });
      expect(String(abc.stdout)).toContain('Networks are equivalent');
    },
  );

  it.skipIf(isMissing('yosys')).each(['read_blif t.blif', 'read_aiger t.aag', 'read_aiger t.aig'])(
    'Yosys runs %s',
    (script) => {
      expect(spawnSync('yosys', ['-q', '-p', script], { cwd: written() }).status).toBe(0);
    },
  );
});

describe.skipIf(!hasBenchmarks)('the public benchmarks', () => {
  const load = (path: string): Netlist => parseCircuit(readFileSync(path), path);

  it.each(['iscas85', 'iscas89', 'itc99', 'hwmcc', 'formats/bench'])('are all read in %s', (folder) => {
    const files = benchmarkFiles(folder, /\.(bench|aig)$/);
    expect(files.length).toBeGreaterThan(0);
    for (const path of files) expect(load(path).names.length, path).toBeGreaterThan(0);
  });
});
