/** Large designs, made of connected copies of one circuit. */
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../src/core/arrays.js';
import type { Recipe } from '../suite.js';
import { SetupError } from '../suite.js';
import { runAbc } from './abc.js';
import type { Circuit } from './circuits.js';
import { netlistOf } from './circuits.js';
import type { PairFiles } from './pairs.js';
import { publicPath, workFolder } from './paths.js';
import { describeExit } from './process.js';

const ABC_SECONDS = 3600;

/** Every second input of a copy is an output of the copy before. All outputs stay outputs. */
function benchText(circuit: Circuit, copies: number): string {
  const { names, inputs, outputs } = netlistOf(circuit);
  const gates = readFileSync(circuit.file, 'utf8')
    .split('\n')
    .filter((line) => /^[^#]*=/.test(line))
    .join('\n');
  const linesOf = (copy: number): string[] => [
    ...inputs.map((net, index) => {
      const driver = outputs[Math.floor((index * outputs.length) / inputs.length)];
      return copy > 0 && index % 2 === 1
        ? `${names[net]}_${copy} = BUFF(${driver.name}_${copy - 1})`
        : `INPUT(${names[net]}_${copy})`;
    }),
    ...outputs.map(({ name }) => `OUTPUT(${name}_${copy})`),
    gates.replace(/[^\s=(),]+(?=\s*[=,)])/g, `$&_${copy}`),
  ];
  return `${range(copies).flatMap(linesOf).join('\n')}\n`;
}

function cached(name: string, write: (file: string) => void): string {
  const [file, partial] = [name, `partial.${name}`].map((each) => join(workFolder('copies'), each));
  if (existsSync(file)) return file;
  write(partial);
  renameSync(partial, file);
  return file;
}

export function copiesOf(circuit: Circuit, copies: number): string {
  return cached(`${circuit.name}x${copies}.bench`, (file) => {
    writeFileSync(file, benchText(circuit, copies));
  });
}

/** `make-pairs` would run all four recipes, which takes hours at this size. So this takes one out of it. */
function scriptOf(recipe: Recipe): string {
  const tool = publicPath('..', 'tools', 'make-pairs');
  const script = new RegExp(`\\[${recipe}\\]='([^']*)'`).exec(readFileSync(tool, 'utf8'))?.[1];
  if (script === undefined) throw new SetupError(`${tool} has no recipe ${recipe}`);
  return script;
}

export function pairOfCopies(circuit: Circuit, copies: number, recipe: Recipe): PairFiles {
  const byAbc = (version: string, script: string): string =>
    cached(`${circuit.name}x${copies}.${version}.blif`, (file) => {
      const run = runAbc(`${script}; write_blif "${file}"`, ABC_SECONDS);
      if (!existsSync(file)) throw new SetupError(`ABC did not write ${file}, ${describeExit(run)}`);
    });
  const spec = byAbc('spec', `read "${copiesOf(circuit, copies)}"; init -z`);
  return { spec, impl: byAbc(recipe, `read "${spec}"; strash; ${scriptOf(recipe)}`) };
}
