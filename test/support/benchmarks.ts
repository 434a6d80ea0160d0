/**
 * The public benchmarks, which are not part of the project. SEQSAT_CIRCUITS names their folder. Guard tests
 * with `describe.skipIf(!hasBenchmarks)`, so that they are reported as skipped without it.
 */
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const PROJECT_ROOT = fileURLToPath(new URL('../..', import.meta.url));

const BENCHMARK_ROOT = resolve(PROJECT_ROOT, process.env.SEQSAT_CIRCUITS ?? '../shared/circuits');

export const hasBenchmarks = existsSync(BENCHMARK_ROOT);

/** For example, `benchmarkPath('iscas89/s27.bench')`. */
export function benchmarkPath(...parts: string[]): string {
  return join(BENCHMARK_ROOT, ...parts);
}

/** The sorted paths of the files in `folder` whose names match. Empty without the benchmarks. */
export function benchmarkFiles(folder: string, pattern: RegExp = /./): string[] {
  if (!hasBenchmarks) return [];
  return readdirSync(benchmarkPath(folder))
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => benchmarkPath(folder, name));
}
