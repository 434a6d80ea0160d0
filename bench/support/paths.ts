/** Where the benchmarks read and write. */
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { benchmarkPath } from '../../test/support/benchmarks.js';
import { SetupError } from '../suite.js';

export const SEQSAT = fileURLToPath(new URL('../../bin/seqsat.js', import.meta.url));

/** Generated inputs stay here between runs. Delete the folder to make them anew. */
export const WORK = fileURLToPath(new URL('../work', import.meta.url));

export function workFolder(name: string): string {
  const folder = join(WORK, name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** A file or folder, given relative to the public benchmarks, that has to exist. */
export function publicPath(...parts: string[]): string {
  const path = benchmarkPath(...parts);
  if (!existsSync(path)) {
    throw new SetupError(`${path} is missing. Set SEQSAT_CIRCUITS to the folder of the public benchmarks.`);
  }
  return path;
}
