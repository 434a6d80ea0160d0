/** A self-checking Verilog testbench that replays a counterexample. */
import type { Bit } from '../../core/types.js';
import { commentText, displayText } from '../../formats/verilog/names.js';
import { simulate } from '../../sim/simulate.js';
import type { Subject } from '../runs.js';
import { copyOf } from './copy.js';
import type { Original } from './original.js';
import { originalOf } from './original.js';
import { literalOf, task } from './parts.js';
import { clockLines } from './phases.js';

export const TESTBENCH_MODULE = 'seqsat_testbench';
const TESTBENCH_VERSION = 1;

interface Replayed extends Subject {
  /** Undefined if a simulator cannot take the user's file. */
  readonly original: Original | undefined;
}

/** The define that puts the user's file in the place of our copy. */
export function defineOf({ role }: Subject): string {
  return `${role.toUpperCase()}_FILE`;
}

/** The runs are equally long, and end in the cycle that matters. `usage` goes into the header. */
export function formatTestbench(subjects: readonly Replayed[], usage: readonly string[]): string {
  const copies = subjects.map(copyOf);
  const header = [
    `seqsat testbench, version ${TESTBENCH_VERSION}. It replays a counterexample, and ends with REPRODUCED or NOT REPRODUCED.`,
    ...subjects.map(({ role, file }) => `${role}: ${file}`),
    '',
    ...usage,
  ];
  const body = [
    '// Long enough for the delays in cell models.',
    'localparam STEP = 1000;',
    'integer cycle = 0;',
    'integer surprises = 0;',
  ].concat(
    subjects.flatMap((subject, index) => subjectLines(subject, copies[index].lines)),
    '',
    cycleTask(subjects),
    '',
    mainBlock(subjects),
  );
  return [
    header.map((line) => `// ${commentText(line)}`.trimEnd()),
    '`timescale 1ns / 1ps',
    `module ${TESTBENCH_MODULE};`,
    body.map((line) => (line === '' ? line : `  ${line}`)),
    'endmodule\n',
    copies.map(({ module }) => module),
  ]
    .flat()
    .join('\n');
}

function rangeOf({ netlist }: Subject): string {
  return `[0:${Math.max(0, netlist.inputs.length - 1)}]`;
}

function idleLevel({ netlist }: Subject): Bit {
  return netlist.clock?.edge === 'falling' ? 1 : 0;
}

function subjectLines(subject: Replayed, copy: readonly string[]): string[] {
  const { role, original } = subject;
  const { phased } = subject.netlist;
  const idle = idleLevel(subject);
  return ['', `reg ${rangeOf(subject)} ${role}_in;`, `reg ${role}_clock;`, `wire ${role}_out;`].concat(
    phased === undefined ? [] : clockLines(role, phased),
    task(`${role}_tick`, [
      ...(phased === undefined ? [] : [`#STEP ${role}_phase(cycle + 1);`]),
      `#STEP ${role}_clock = 1'b${1 - idle};`,
      `#STEP ${role}_clock = 1'b${idle};`,
      '#STEP;',
    ]),
    original === undefined
      ? copy
      : [`\`ifdef ${defineOf(subject)}`].concat(originalOf(subject, original), '`else', copy, '`endif'),
  );
}

function display(subjects: readonly Subject[], prefix: string): string {
  const values = subjects.map(({ role, watched }) => `${displayText(watched.name)} is %b in ${role}`);
  const signals = subjects.map(({ role }) => `${role}_out`);
  return `$display("${prefix}cycle %0d: ${values.join(', ')}", cycle, ${signals.join(', ')});`;
}

function cycleTask(subjects: readonly Subject[]): string[] {
  const parameters = subjects.map(
    (subject) => `input ${rangeOf(subject)} ${subject.role}_vector, input ${subject.role}_expected`,
  );
  const roles = subjects.map(({ role }) => role);
  return task(`apply(${parameters.join(', ')})`, [
    ...roles.map((role) => `${role}_in = ${role}_vector;`),
    `#STEP ${display(subjects, '')}`,
    ...roles.flatMap((role) => [
      `if (${role}_out !== ${role}_expected) begin`,
      `  $display("  expected %b in ${role}", ${role}_expected);`,
      '  surprises = surprises + 1;',
      'end',
    ]),
  ]).concat(
    task('advance', [
      ...subjects.flatMap(({ role, netlist }) => [
        `${role}_tick;`,
        `${netlist.phased ? '#STEP' : 'if (cycle == 0)'} ${role}_free;`,
      ]),
      ...(subjects[0].netlist.phased ? ['#STEP;'] : []),
      'cycle = cycle + 1;',
    ]),
  );
}

function mainBlock(subjects: readonly Subject[]): string[] {
  const expected = subjects.map(({ netlist, start, inputs, watched }) =>
    simulate(netlist, start, inputs, [watched.net]).flat(),
  );
  const cycles = subjects[0].inputs.map((_, cycle) => {
    const values = subjects.map(({ inputs }, i) => `${literalOf(inputs[cycle])}, 1'b${expected[i][cycle]}`);
    return `${cycle === 0 ? '' : 'advance; '}apply(${values.join(', ')});`;
  });
  const body = subjects
    .flatMap((subject) => [
      `#STEP ${subject.role}_clock = 1'b${idleLevel(subject)};`,
      `#STEP ${subject.role}_start;`,
    ])
    .concat(
      cycles,
      `if (surprises == 0) ${display(subjects, 'REPRODUCED in ')}`,
      'else $fatal(1, "NOT REPRODUCED: %0d values are not the expected ones", surprises);',
      '$finish;',
    );
  return ['initial begin', ...body.map((line) => `  ${line}`), 'end'];
}
