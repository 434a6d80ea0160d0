/** `--testbench`: the file, and the commands that run it in Icarus Verilog. */
import type { Options } from 'yargs';
import { InputError } from '../../core/errors.js';
import { formatOfText } from '../../formats/detect.js';
import { stemOf } from '../../formats/file-name.js';
import { drawnOf } from '../../netlist/netlist.js';
import type { Subject } from '../../report/runs.js';
import type { Original } from '../../report/testbench/original.js';
import { defineOf, formatTestbench, TESTBENCH_MODULE } from '../../report/testbench/testbench.js';
import type { CommonArguments, Context, Outcome } from '../command.js';
import { disk } from './disk.js';
import { ensureWritable } from './stream.js';
import { readBytes, readText, writeAtomically } from './access.js';
import type { ReadingArguments } from '../options/reading.js';

export interface TestbenchArguments extends ReadingArguments {
  readonly testbench?: string;
}

type Arguments = TestbenchArguments & CommonArguments;

export const TESTBENCH_OPTION: Options = {
  type: 'string',
  describe: 'If it is refuted, write a Verilog testbench that replays the counterexample',
};

/** What Icarus needs beside the testbench to simulate the user's own file. */
interface Sources {
  readonly original: Original;
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly usesYosysCells: boolean;
}

/** Fails now, and not after a long proof. */
export function prepareTestbench(
  { testbench, include = [], lib = [] }: Arguments,
  circuits: readonly string[],
): void {
  if (testbench === undefined) return;
  if (circuits.concat(include, lib).some((file) => disk().canonical(file) === disk().canonical(testbench)))
    throw new InputError('the testbench would replace an input file', 'Give it another name.', {
      file: testbench,
    });
  ensureWritable(testbench);
}

/** Writes the testbench if one is asked for and there is a run, and says in `outcome` how to run it. */
export function withTestbench(
  outcome: Outcome,
  subjects: readonly Subject[] | undefined,
  args: Arguments,
  context: Context,
): Outcome {
  const { testbench: file } = args;
  if (file === undefined) return outcome;
  if (subjects === undefined) {
    context.note(`${file}: not written, because there is no counterexample`);
    return outcome;
  }
  const sources = subjects.map((subject) => sourcesOf(subject, args, context));
  const runs = [
    { on: 'copies', title: "On seqsat's own reading", command: icarus(file, []) },
    ...subjects.flatMap((subject, index) => {
      const own = sources[index];
      if (own === undefined) return [];
      return {
        on: subject.role,
        title: `With ${subject.file} itself`,
        command: commandFor(subject, own, file, args),
      };
    }),
  ];
  const usage = runs.flatMap(({ title, command }) => [`${title}:`, `  ${command}`]);
  const replayed = subjects.map((subject, index) => ({ ...subject, original: sources[index]?.original }));
  writeAtomically(file, formatTestbench(replayed, usage));
  const commands = Object.fromEntries(runs.map(({ on, command }) => [on, command]));
  return {
    ...outcome,
    json: { ...outcome.json, testbench: { file, commands } },
    text: [outcome.text, '', `Wrote the testbench ${file}.`, ...usage].join('\n'),
  };
}

function sourcesOf({ file, netlist }: Subject, args: Arguments, context: Context): Sources | undefined {
  const { declaration } = drawnOf(netlist);
  if (declaration === undefined) return undefined;
  const { include = [], init } = args;
  const isFolder = (path: string): boolean => disk().kindOf(path) === 'folder';
  const files = [file, ...include.filter((path) => !isFolder(path))];
  const unfit = files.find((path) => !isPlainVerilog(path));
  if (unfit !== undefined) {
    context.note(
      `${unfit}: Icarus reads only plain Verilog text, so the testbench holds only a copy of ${file}`,
    );
    return undefined;
  }
  const escaped = new Set(files.flatMap((path) => readText(path).match(/(?<=\\)\S+/g) ?? []));
  return {
    original: { declaration, overridesStart: init !== 'declared', isEscaped: (name) => escaped.has(name) },
    files,
    folders: [
      ...new Set(files.map((path) => disk().paths.dirname(path)).concat(include.filter(isFolder))),
    ].filter((path) => path !== '.'),
    usesYosysCells: [...escaped].some((name) => /^\$_[A-Z]/.test(name)),
  };
}

/** Not packed, not UTF-16, and without a byte-order mark. */
function isPlainVerilog(path: string): boolean {
  if (disk().kindOf(path) !== 'file') return false;
  const isText = (byte: number): boolean => /[\t\n\r -~]/.test(String.fromCharCode(byte));
  return readBytes(path).subarray(0, 2).every(isText) && formatOfText(readText(path), path) === 'verilog';
}

function commandFor(subject: Subject, sources: Sources, testbench: string, { lib = [] }: Arguments): string {
  const models = [
    {
      suffix: '.cells.v',
      reader: 'liberty -ignore_miss_func -nooverwrite',
      files: drawnOf(subject.netlist).sites ? lib : [],
    },
    { suffix: '.simcells.v', reader: 'verilog', files: sources.usesYosysCells ? ['+/simcells.v'] : [] },
  ].filter(({ files }) => files.length > 0);
  const steps = models.map(({ suffix, reader, files }) =>
    shell([
      'yosys',
      '-qq',
      '-f',
      reader,
      '-p',
      'proc',
      '-o',
      beside(testbench, suffix),
      ...files.map(operand),
    ]),
  );
  const flags = [`-D${defineOf(subject)}`, ...sources.folders.map((folder) => `-I${folder}`)];
  const files = sources.files.map(operand).concat(models.map(({ suffix }) => beside(testbench, suffix)));
  return steps.concat(icarus(testbench, flags, files)).join(' && ');
}

function icarus(testbench: string, flags: readonly string[], files: readonly string[] = []): string {
  const program = beside(testbench, '.vvp');
  const compile = ['iverilog', '-s', TESTBENCH_MODULE, ...flags, '-o', program, operand(testbench), ...files];
  return `${shell(compile)} && ${shell(['vvp', program])}`;
}

function beside(testbench: string, suffix: string): string {
  const { paths } = disk();
  return operand(paths.join(paths.dirname(testbench), stemOf(testbench) + suffix));
}

/** A path that no tool takes for a flag. */
function operand(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}

function shell(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w./+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');
}
