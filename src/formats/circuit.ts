/** Reads and writes a circuit in any format, packed with gzip or not. */
import { gzipSync } from 'fflate';
import { InputError } from '../core/errors.js';
import type { Netlist } from '../netlist/netlist.js';
import { withInit } from '../netlist/netlist.js';
import { parseAiger } from './aiger-reader.js';
import { formatAiger } from './aiger-writer.js';
import { parseBench } from './bench-reader.js';
import { formatBench } from './bench-writer.js';
import { readBlif } from './blif/reader.js';
import { formatBlif } from './blif-writer.js';
import type { Reading } from './design/elaborate.js';
import { elaborate } from './design/elaborate.js';
import { flatten } from './design/flatten.js';
import { moduleOf } from './design/from-netlist.js';
import { Hierarchy } from './design/hierarchy.js';
import type { Module } from './design/module.js';
import type { ReadOptions } from './design/options.js';
import type { SourceText } from './design/source.js';
import type { CircuitFormat } from './detect.js';
import { FORMAT_ADVICE, formatByName, formatOfText, isBinaryAiger } from './detect.js';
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

export function parseCircuit(bytes: Uint8Array, file: string, options: ReadOptions = {}): Netlist {
  return readCircuit(bytes, file, options).netlist;
}

export function readCircuit(packed: Uint8Array, file: string, options: ReadOptions): Reading {
  const bytes = unpacked(packed, file);
  const named = formatByName(file);
  if (named === 'aag' || named === 'aig' || (named === undefined && isBinaryAiger(bytes)))
    return withOptions(parseAiger(bytes, file), file, options);
  const text = decodeText(bytes, file);
  const format = formatOfText(text, file);
  if (format === 'aag') return withOptions(parseAiger(bytes, file), file, options);
  if (format === 'bench') return withOptions(parseBench(text, file), file, options);
  return elaborate(
    flatTop({ file, text }, options),
    { declaresInit: true, isVerilog: format === 'verilog' },
    options,
  );
}

function withOptions(netlist: Netlist, file: string, options: ReadOptions): Reading {
  const { ties = [], resets = [], ignoredPorts = [], init = 'declared' } = options;
  if (ties.length + resets.length + ignoredPorts.length === 0)
    return { netlist: withInit(netlist, init), found: new Set() };
  const reading = elaborate(
    moduleOf(netlist, file),
    { declaresInit: netlist.declaresInit, isVerilog: false },
    options,
  );
  return { ...reading, netlist: { ...reading.netlist, notes: [...new Set(reading.netlist.notes)] } };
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
  const bytes = WRITERS[format](netlist, file);
  return withoutGzip(file) === file ? bytes : gzipSync(bytes, { mtime: 0 });
}
