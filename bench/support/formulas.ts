/** CNFs of miters and unrollings, made by ABC from the public benchmarks. */
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '../suite.js';
import { runAbc } from './abc.js';
import { pairFiles } from './pairs.js';
import { publicPath, workFolder } from './paths.js';
import { describeExit } from './process.js';

/** Satisfiable if an output of some circuit can be 1 within `frames` cycles of reset. */
interface Formula {
  readonly name: string;
  readonly circuit: string;
  readonly frames: number;
  /** The ABC command that loads the circuit. */
  load(pairFolder: string): string;
}

const ABC_SECONDS = 300;

/** A circuit against its most heavily optimized version. */
function miter(circuit: string, frames: number): Formula {
  return {
    name: `miter-${circuit}-${frames}`,
    circuit,
    frames,
    load(pairFolder: string): string {
      const files = pairFiles(circuit, 'deep', pairFolder);
      if (files === undefined) throw new SetupError(`${pairFolder} has no deep version of ${circuit}`);
      return `miter "${files.spec}" "${files.impl}"`;
    },
  };
}

/** A safety problem of the Hardware Model Checking Competition. */
function model(name: string, frames: number): Formula {
  return {
    name: `bmc-${name}-${frames}`,
    circuit: name,
    frames,
    load: () => `read "${publicPath('hwmcc', `${name}.aig`)}"`,
  };
}

/** The depths are chosen by the time of `minisat -no-pre` alone: about one to four seconds. */
export const FORMULAS: readonly Formula[] = [
  miter('c3540', 1),
  miter('s298', 48),
  miter('s344', 36),
  miter('s382', 40),
  miter('s526', 40),
  miter('s641', 15),
  miter('s820', 32),
  miter('s953', 30),
  miter('s1196', 21),
  miter('s1488', 24),
  miter('s3330', 7),
  miter('s5378', 6),
  miter('s13207', 30),
  miter('b04', 10),
  miter('b07', 75),
  miter('b09', 40),
  miter('b10', 22),
  miter('b11', 22),
  miter('b12', 30),
  miter('b13', 62),
  model('pdtvisheap00', 30),
  model('pdtpmsusbphy', 136),
  // These three are satisfiable.
  model('viseisenberg', 40),
  model('pdtviscoherence1', 38),
  model('pdtvisretherrtf4', 88),
];

/** The formula's DIMACS file, made on first use. */
export function formulaFile(formula: Formula, pairFolder: string): string {
  const file = join(workFolder('cnf'), `${formula.name}.cnf`);
  if (existsSync(file)) return file;
  const partial = `${file}.partial`;
  const unroll = formula.frames > 1 ? `frames -F ${formula.frames} -i; ` : '';
  rmSync(partial, { force: true });
  const run = runAbc(
    `${formula.load(pairFolder)}; ${unroll}orpos; strash; write_cnf "${partial}"`,
    ABC_SECONDS,
  );
  if (run.exitCode !== 0 || !existsSync(partial)) {
    throw new SetupError(`ABC did not write ${formula.name}, ${describeExit(run)}`);
  }
  renameSync(partial, file);
  return file;
}
