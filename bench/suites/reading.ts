/** `seqsat info` against Yosys's `read_verilog`, on generated netlists of 100,000 and a million gates. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { workFolder } from '../support/paths.js';
import type { Run } from '../support/process.js';
import { describeExit, runProcess } from '../support/process.js';
import { runSeqsat } from '../support/seqsat.js';
import { formatRatio, Table } from '../support/table.js';

const SIZES = [100_000, 1_000_000];
const INPUTS = 64;
/** One element in so many is a flip-flop. */
const FLIP_FLOP_SHARE = 20;

interface Style {
  readonly name: string;
  readonly stateType: 'reg' | 'wire';
  readonly gate: (kind: number, y: string, a: string, b: string) => string;
  readonly flipFlop: (q: string, d: string) => string;
}

const always = (q: string, d: string): string => `always @(posedge clk) ${q} <= ${d};`;

const STYLES: readonly Style[] = [
  {
    name: 'primitives',
    stateType: 'reg',
    gate: (kind, y, a, b) => `${['nand', 'or', 'xor'][kind]} g${y} (${y}, ${a}, ${b});`,
    flipFlop: always,
  },
  {
    name: 'assigns',
    stateType: 'reg',
    gate: (kind, y, a, b) => `assign ${y} = ${[`~(${a} & ${b})`, `${a} | ~${b}`, `${a} ^ ${b}`][kind]};`,
    flipFlop: always,
  },
  {
    name: 'cells',
    stateType: 'wire',
    gate: (kind, y, a, b) => `\\$_${['NAND', 'OR', 'XOR'][kind]}_ g${y} (.A(${a}), .B(${b}), .Y(${y}));`,
    flipFlop: (q, d) => `\\$_DFF_P_ g${q} (.C(clk), .D(${d}), .Q(${q}));`,
  },
];

/** Each element reads the one before it and a scattered earlier one, so the output depends on all. */
function writeNetlist(style: Style, size: number): string {
  const net = (index: number): string => (index < INPUTS ? `x[${index}]` : `n${index}`);
  const declarations = [`module big (clk, x, y);`, `input clk;`, `input [${INPUTS - 1}:0] x;`, 'output y;'];
  const body: string[] = [];
  for (let index = INPUTS; index < INPUTS + size; index++) {
    const isState = index % FLIP_FLOP_SHARE === 0;
    const other = net((Math.imul(index, 0x9e3779b1) >>> 0) % index);
    declarations.push(`${isState ? style.stateType : 'wire'} ${net(index)};`);
    body.push(
      isState
        ? style.flipFlop(net(index), net(index - 1))
        : style.gate(index % 3, net(index), net(index - 1), other),
    );
  }
  const file = join(workFolder('reading'), `${style.name}.${size}.v`);
  writeFileSync(
    file,
    [...declarations, ...body, `assign y = ${net(INPUTS + size - 1)};`, 'endmodule\n'].join('\n'),
  );
  return file;
}

function run({ only, timeout = 600 }: Settings): string[] {
  const cases = STYLES.flatMap((style) =>
    SIZES.map((size) => ({ name: `${style.name}.${size}`, style, size })),
  );
  const table = new Table(
    [
      'case',
      'CPU seconds',
      'peak MiB',
      'time growth',
      'memory growth',
      'Yosys seconds',
      'Yosys MiB',
      'Yosys / seqsat',
    ],
    cases.map(({ name }) => name),
  );
  const smaller = new Map<Style, Run>();
  return select(cases, only).flatMap(({ name, style, size }) => {
    const file = writeNetlist(style, size);
    const ours = runSeqsat(['info', file], timeout);
    if (ours.exitCode !== 0) return [`${name}: ${describeExit(ours)}`];
    const peer = runProcess(['yosys', '-q', '-p', `read_verilog "${file}"`], timeout);
    const bound = peer.exitCode === 0 ? '' : '>';
    const before = smaller.get(style);
    smaller.set(style, ours);
    table.row([
      name,
      ours.cpuSeconds.toFixed(1),
      ours.peakMiB.toFixed(0),
      formatRatio(before && ours.cpuSeconds / before.cpuSeconds),
      formatRatio(before && ours.peakMiB / before.peakMiB),
      bound + peer.cpuSeconds.toFixed(1),
      bound + peer.peakMiB.toFixed(0),
      bound + formatRatio(peer.cpuSeconds / ours.cpuSeconds),
    ]);
    return peer.exitCode === 0 || peer.killed ? [] : [`${name}: Yosys, ${describeExit(peer)}`];
  });
}

export const reading: Suite = {
  name: 'reading',
  summary: "seqsat info against Yosys's read_verilog, on 100,000 and a million gates",
  run,
};
