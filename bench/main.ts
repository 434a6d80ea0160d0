/** Runs benchmark suites. Exits with 1 if a verdict is contradicted or a run fails, and 2 if it cannot start. */
import { availableParallelism, cpus } from 'node:os';
import { parseSettings } from './settings.js';
import type { Suite } from './suite.js';
import { SetupError } from './suite.js';
import { bridges } from './suites/bridges.js';
import { cores } from './suites/cores.js';
import { equiv } from './suites/equiv.js';
import { evidence } from './suites/evidence.js';
import { faults } from './suites/faults.js';
import { faultMethods } from './suites/fault-methods.js';
import { fuzz } from './suites/fuzz.js';
import { flow } from './suites/flow.js';
import { invariants } from './suites/invariants.js';
import { kernel } from './suites/kernel.js';
import { latches } from './suites/latches.js';
import { latchPaths } from './suites/latch-paths.js';
import { learn } from './suites/learn.js';
import { micro } from './suites/micro.js';
import { mine } from './suites/mine.js';
import { mutations } from './suites/mutations.js';
import { pathReference } from './suites/path-reference.js';
import { pathScale } from './suites/path-scale.js';
import { paths } from './suites/paths.js';
import { prove } from './suites/prove.js';
import { reading } from './suites/reading.js';
import { replace } from './suites/replace.js';
import { scale } from './suites/scale.js';
import { startUp } from './suites/start-up.js';

const SUITES: readonly Suite[] = [
  micro,
  kernel,
  startUp,
  equiv,
  mutations,
  evidence,
  latches,
  prove,
  replace,
  learn,
  mine,
  invariants,
  paths,
  pathReference,
  pathScale,
  latchPaths,
  faultMethods,
  faults,
  bridges,
  cores,
  scale,
  flow,
  reading,
  fuzz,
];

function main(): number {
  const { suites, settings } = parseSettings(process.argv.slice(2), SUITES);
  console.log(
    `Node ${process.version}, ${availableParallelism()} cores of ${cpus().at(0)?.model ?? 'a CPU'}`,
  );
  const failures = suites.flatMap((suite) => {
    console.log(`\n${suite.name}: ${suite.summary}\n`);
    return suite.run(settings).map((failure) => `${suite.name}: ${failure}`);
  });
  for (const failure of failures) console.error(`FAILED ${failure}`);
  return failures.length === 0 ? 0 : 1;
}

try {
  process.exitCode = main();
} catch (error) {
  console.error(error instanceof SetupError ? `bench: ${error.message}` : error);
  process.exitCode = 2;
}
