/** `--publish`: a suite's summary goes into docs/benchmarks.md, and its plot beside it. */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Settings } from '../suite.js';
import { SetupError } from '../suite.js';
import type { Series } from './cactus.js';
import { cactusPlot } from './cactus.js';
import type { Table } from './table.js';

const DOCS = fileURLToPath(new URL('../../docs', import.meta.url));

function replaceFile(file: string, text: string): void {
  writeFileSync(`${file}.partial`, text);
  renameSync(`${file}.partial`, file);
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function publishTable({ publish }: Settings, name: string, table: Table): void {
  if (!publish) return;
  const file = join(DOCS, 'benchmarks.md');
  const page = readFileSync(file, 'utf8');
  const block = new RegExp(`(<!-- ${name} -->)[^]*?(<!-- /${name} -->)`);
  if (!block.test(page)) throw new SetupError(`${file} has no place for the table ${name}`);
  replaceFile(file, page.replace(block, `$1\n\n${table.markdown()}\n\n$2`));
}

export function publishCactus(
  { publish }: Settings,
  name: string,
  what: string,
  series: readonly Series[],
): void {
  if (!publish) return;
  mkdirSync(join(DOCS, 'images'), { recursive: true });
  replaceFile(join(DOCS, 'images', `cactus-${name}.svg`), cactusPlot(what, series));
}
