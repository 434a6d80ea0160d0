/** The public sequential benchmarks, by name. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseCircuit } from '../../src/formats/circuit.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { publicPath } from './paths.js';

export interface Circuit {
  readonly name: string;
  readonly file: string;
}

export function circuitsOf(...families: string[]): Circuit[] {
  return families.flatMap((family) =>
    readdirSync(publicPath(family))
      .filter((file) => file.endsWith('.bench'))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
      .map((file) => ({ name: basename(file, '.bench'), file: publicPath(family, file) })),
  );
}

export function circuitsNamed(names: readonly string[]): Circuit[] {
  return circuitsOf('iscas85', 'iscas89', 'itc99').filter(({ name }) => names.includes(name));
}

export function netlistOf({ file }: Circuit): Netlist {
  return parseCircuit(readFileSync(file), file);
}
