/** Public circuits paired with versions that ABC optimized. The tool `make-pairs` writes them. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Recipe } from '../suite.js';
import { SetupError } from '../suite.js';
import { circuitsOf } from './circuits.js';
import { publicPath } from './paths.js';
import { describeExit, runProcess } from './process.js';
import { printList } from './table.js';

export interface PairId {
  /** `circuit.recipe` */
  readonly name: string;
  readonly circuit: string;
  readonly recipe: Recipe;
}

export interface PairFiles {
  readonly spec: string;
  readonly impl: string;
}

const MAKE_PAIRS_SECONDS = 1800;

/** The file of each circuit, by name. */
function circuits(): Map<string, string> {
  const itc = circuitsOf('itc99').filter(({ name }) => /^b\d\d$/.test(name));
  return new Map([...circuitsOf('iscas85', 'iscas89'), ...itc].map(({ name, file }) => [name, file]));
}

export function allPairs(recipes: readonly Recipe[]): PairId[] {
  return [...circuits().keys()].flatMap((circuit) =>
    recipes.map((recipe) => ({ name: `${circuit}.${recipe}`, circuit, recipe })),
  );
}

/** The spec arrives last, so an interrupted run leaves nothing that looks complete. */
function makePairs(circuit: string, folder: string): void {
  const source = circuits().get(circuit);
  if (source === undefined) throw new SetupError(`the public benchmarks have no circuit ${circuit}`);
  const tool = publicPath('..', 'tools', 'make-pairs');
  mkdirSync(folder, { recursive: true });
  const staging = mkdtempSync(join(folder, 'staging-'));
  try {
    const run = runProcess([tool, staging, source], MAKE_PAIRS_SECONDS);
    const spec = `${circuit}.spec.blif`;
    const files = readdirSync(staging);
    if (run.exitCode !== 0 || !files.includes(spec)) {
      throw new SetupError(`make-pairs failed on ${circuit}, ${describeExit(run)}`);
    }
    for (const file of [...files.filter((name) => name !== spec), spec]) {
      renameSync(join(staging, file), join(folder, file));
    }
  } finally {
    rmSync(staging, { recursive: true });
  }
}

/** Makes the circuit's pairs unless `folder` has them. Undefined for the few on which ABC's recipe aborts. */
export function pairFiles(circuit: string, recipe: Recipe, folder: string): PairFiles | undefined {
  const spec = join(folder, `${circuit}.spec.blif`);
  const impl = join(folder, `${circuit}.${recipe}.blif`);
  if (!existsSync(spec)) makePairs(circuit, folder);
  return existsSync(impl) ? { spec, impl } : undefined;
}

/** Measures each pair that can be made, and then names the others. */
export function measurePairs<Row>(
  pairs: readonly PairId[],
  folder: string,
  measure: (pair: PairId, files: PairFiles, index: number) => Row,
): Row[] {
  const rows: Row[] = [];
  const unmade: string[] = [];
  for (const pair of pairs) {
    const files = pairFiles(pair.circuit, pair.recipe, folder);
    if (files === undefined) unmade.push(pair.name);
    else rows.push(measure(pair, files, rows.length));
  }
  printList('Left out, as make-pairs wrote no file', unmade);
  return rows;
}
