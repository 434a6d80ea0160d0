import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { formatCircuit, parseCircuit } from '../../src/formats/circuit.js';
import { decodeText } from '../../src/formats/text.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { withInit } from '../../src/netlist/netlist.js';
import { completePair } from '../../src/problem/lone-inputs.js';
import { matchPorts } from '../../src/problem/ports.js';
import { tempFolder } from '../support/cli.js';
import { AWKWARD_NAMES, hasPassThrough, HOSTILE_NAMES, renamedNetlist } from '../support/hostile-names.js';
import { isInstalled, runShell } from '../support/peers.js';
import { KNOWN_STARTS, MIXED_STARTS } from '../support/random-netlist.js';
import { read, refusal } from './helpers.js';

const ALL_NAMES = AWKWARD_NAMES.concat(HOSTILE_NAMES);
const written = (netlist: Netlist, file: string): string => decodeText(formatCircuit(netlist, file), file);

function expectRoundTrip(netlist: Netlist, file: string): void {
  const copy = parseCircuit(formatCircuit(netlist, file), file);
  expect(copy.flipFlops.map(({ init }) => init)).toEqual(netlist.flipFlops.map(({ init }) => init));
  const [spec, impl] = [netlist, copy].map((each) => ({ file, netlist: withInit(each, 'zero') }));
  const pair = completePair(spec, impl, matchPorts(spec, impl, { by: 'name' }));
  expect(checkEquivalence(pair, { seed: 1 }, new Budget()).verdict).toBe('proved');
}

describe.each(['v', 'blif', 'bench', 'aag', 'aig'])('.%s', (extension) => {
  const inits = extension === 'bench' ? KNOWN_STARTS : MIXED_STARTS;

  it.each(['', '.gz'])(
    'with %j keeps awkward ports and the behaviour, whatever the inner names',
    (packed) => {
      const file = `t.${extension}${packed}`;
      fc.assert(
        fc.property(renamedNetlist(AWKWARD_NAMES, ALL_NAMES, { inits }), (netlist) => {
          if (extension !== 'v' || !hasPassThrough(netlist)) expectRoundTrip(netlist, file);
          else expect(refusal(() => formatCircuit(netlist, file))).toContain('an input and an output');
        }),
        { seed: 5 + packed.length, numRuns: 60 },
      );
    },
  );

  it.each(HOSTILE_NAMES)('keeps or refuses the port %j', (name) => {
    const plain = read('bench', 'INPUT(a)\nOUTPUT(y)\ny = NOT(a)');
    const netlist = { ...plain, names: [name, 'y'] };
    try {
      formatCircuit(netlist, `t.${extension}`);
    } catch {
      expect(refusal(() => formatCircuit(netlist, `t.${extension}`))).toContain('cannot hold the');
      return;
    }
    expectRoundTrip(netlist, `t.${extension}`);
  });
});

describe('clocks and vectors', () => {
  const falling = '.inputs ck d\n.outputs q\n.latch d q fe ck 1\n.end';

  it.each(['v', 'blif'])('.%s keeps the clock and its edge', (extension) => {
    const copy = read(extension, written(read('blif', falling), `t.${extension}`));
    expect(copy.clock).toEqual({ name: 'ck', edge: 'falling' });
    expect(copy.inputs).toHaveLength(2);
  });

  it('adds a clock whose name is free', () => {
    const copy = read('v', written(read('bench', 'INPUT(clock)\nOUTPUT(q)\nq = DFF(clock)'), 't.v'));
    expect(copy.clock).toEqual({ name: 'clock_1', edge: 'rising' });
  });

  it('keeps declared vectors, with their direction', () => {
    const text = `module m(c, a, y); input c; input [0:1] a; output reg [5:4] y; always @(posedge c) y <= a; endmodule`;
    const netlist = read('v', text);
    expect(written(netlist, 't.v')).toContain('input [0:1] a;\n  output [5:4] y;');
    expectRoundTrip(netlist, 't.v');
  });

  it('makes a vector of bits that form one, and of no others', () => {
    const netlist = read(
      'blif',
      '.inputs a[0] a[1] b[0] b[2] c c[0] c[1] d[0]\n.outputs d[1]\n.names a[0] b[2] c[1] d[1]\n101 1',
    );
    const text = written(netlist, 't.v');
    expect(text.match(/put \[.*/g)).toEqual(['put [0:1] a;']);
    expectRoundTrip(netlist, 't.v');
  });
});

describe('other tools', () => {
  // ABC takes a quote in a Verilog name for a constant.
  const ports = AWKWARD_NAMES.filter((name) => !/'|^(end|wire|clock)$/.test(name));
  const samples = fc
    .sample(renamedNetlist(ports, ALL_NAMES, { inits: KNOWN_STARTS }), {
      seed: 7,
      numRuns: 12,
    })
    .filter((netlist) => !hasPassThrough(netlist))
    .concat(
      read('bench', ports.map((name, i) => `INPUT(${name})\nOUTPUT(q${i})\nq${i} = DFF(${name})`).join('\n')),
      read('blif', '.inputs a[1] a[0]\n.outputs q[0] q[1]\n.latch a[1] q[0] 1\n.names a[0] q[0] q[1]\n10 1'),
    );
  const folder = (): string =>
    tempFolder(
      Object.fromEntries(
        samples.flatMap((netlist, i) => {
          const named = { ...netlist, name: `m${i}` };
          const verilog = formatCircuit(named, 't.v');
          const aiger = formatCircuit(parseCircuit(verilog, 't.v'), 't.aig');
          return [
            [`${i}.v`, verilog],
            [`${i}.aig`, aiger],
            [`${i}.blif`, formatCircuit(named, 't.blif')],
          ];
        }),
      ),
    );

  it.skipIf(!isInstalled('iverilog'))('Icarus compiles our Verilog', () => {
    expect(runShell('iverilog -o all.vvp *.v', folder())).toEqual({ code: 0, output: '' });
  });

  it.skipIf(!isInstalled('yosys'))('Yosys reads our Verilog and BLIF', () => {
    expect(runShell('yosys -qq -p proc *.v && yosys -qq -p proc *.blif', folder())).toEqual({
      code: 0,
      output: '',
    });
  });

  it.skipIf(!isInstalled('berkeley-abc'))('ABC finds our Verilog equivalent to our AIGER', () => {
    const cwd = folder();
    samples.forEach((netlist, i) => {
      const check = netlist.flipFlops.length > 0 ? 'dsec' : 'cec';
      const { output } = runShell(`berkeley-abc -q '${check} ${i}.v ${i}.aig'`, cwd);
      expect.soft(output, written(netlist, 't.v')).toContain('Networks are equivalent');
    });
  });
});
