/** Reads and writes a circuit in any format, packed with gzip or not. */
import { gzipSync } from 'fflate';
import { InputError } from '../core/errors.js';
import type { Netlist } from '../netlist/netlist.js';
import { parseAiger } from './aiger/reader.js';
import { formatAiger } from './aiger/writer.js';
import { parseBench } from './bench/reader.js';
import { formatBench } from './bench/writer.js';
import { readBlif } from './blif/reader.js';
import { formatBlif } from './blif/writer.js';
import type { Design } from './design/elaborate.js';
import { elaborate } from './design/elaborate.js';
import { flatten } from './design/flatten.js';
import { scheduleOf } from './design/frames.js';
import { flatDesign } from './design/from-netlist.js';
import { Hierarchy } from './design/hierarchy.js';
import type { Module } from './design/module.js';
import type { ReadOptions } from './design/options.js';
import type { SourceText } from './design/source.js';
import type { CircuitFormat } from './detect.js';
import { FORMAT_ADVICE, formatByName, formatOfText, isBinaryAiger } from './detect.js';
import { asDrawn } from './drawn.js';
import { extensionOf, withoutGzip } from './file-name.js';
import { unpacked } from './gzip.js';
import { decodeText, encodeText } from './text.js';
import { readVerilog } from './verilog/reader.js';
import { formatVerilog } from './verilog/writer.js';

const WRITERS: Readonly<Record<CircuitFormat, (netlist: Netlist, file: string) => Uint8Array>> = {
  bench: (netlist, file) => encodeText(formatBench(netlist, file)),
  blif: (netlist, file) => encodeText(formatBlif(netlist, file)),
  verilog: (netlist, file) => encodeText(formatVerilog(netlist, file)),
  aag: (netlist, file) => formatAiger(netlist, 'ascii', file),
  aig: (netlist, file) => formatAiger(netlist, 'binary', file),
};

interface CircuitFile {
  readonly file: string;
  readonly bytes: Uint8Array;
}

interface Reading {
  readonly netlist: Netlist;
  /** The names in the options that this circuit has. */
  readonly found: ReadonlySet<string>;
}

export function parseCircuit(bytes: Uint8Array, file: string, options: ReadOptions = {}): Netlist {
  return readCircuits([{ file, bytes }], options)[0].netlist;
}

/** Circuits that are read together have the same time frames. */
export function readCircuits(files: readonly CircuitFile[], options: ReadOptions): Reading[] {
  const designs = files.map((file) => designOf(file, options));
  const schedule = scheduleOf(designs, options);
  return designs.map((design) => ({ netlist: design.netlist(schedule), found: design.found }));
}

function designOf({ file, bytes: packed }: CircuitFile, options: ReadOptions): Design {
  const bytes = unpacked(packed, file);
  const named = formatByName(file);
  if (named === 'aag' || named === 'aig' || (named === undefined && isBinaryAiger(bytes)))
    return flatDesign(parseAiger(bytes, file), file, options);
  const text = decodeText(bytes, file);
  const format = formatOfText(text, file);
  if (format === 'aag') return flatDesign(parseAiger(bytes, file), file, options);
  if (format === 'bench') return flatDesign(parseBench(text, file), file, options);
  const origin = { file, declaresInit: true, isVerilog: format === 'verilog' };
  return elaborate(flatTop({ file, text }, options), origin, options);
}

function flatTop(source: SourceText, options: ReadOptions): Module {
  const { includes = [], libraries = [], tops = [], open = (): undefined => undefined } = options;
  const modulesOf = (each: SourceText): Module[] => {
    const format = formatOfText(each.text, each.file);
    if (format === 'verilog' || format === 'blif')
      return (format === 'blif' ? readBlif : readVerilog)(each, open);
    throw new InputError('the file holds no modules', '--include takes Verilog and BLIF.', {
      file: each.file,
    });
  };
  const hierarchy = new Hierarchy(modulesOf(source), includes.flatMap(modulesOf), libraries);
  const top = hierarchy.top(tops, source.file);
  flatten(top, hierarchy);
  return top;
}

/** Keeps the ports and the behaviour, or throws `InputError`. */
export function formatCircuit(netlist: Netlist, file: string): Uint8Array {
  const format = formatByName(file);
  if (format === undefined) {
    const extension = extensionOf(withoutGzip(file));
    const reason =
      extension === ''
        ? 'no extension tells the circuit format'
        : `'${extension}' is not a known circuit format`;
    throw new InputError(reason, FORMAT_ADVICE, { file });
  }
  const bytes = WRITERS[format](asDrawn(netlist, format, file), file);
  return withoutGzip(file) === file ? bytes : gzipSync(bytes, { mtime: 0 });
}
