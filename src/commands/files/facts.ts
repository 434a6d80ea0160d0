/** Facts files on disk, and the options that name them. */
import type { Options } from 'yargs';
import type { Facts } from '../../facts/facts.js';
import { formatFacts, parseFacts } from '../../facts/file.js';
import type { Netlist } from '../../netlist/netlist.js';
import { readText, writeAtomically } from './access.js';

/** For `facts` in a command's options. */
export const FACTS_OPTION: Options = {
  type: 'string',
  describe: 'Use the facts in this file, which learn or mine wrote for the same circuit',
};

/** For `output` in a command's options. */
export const OUTPUT_OPTION: Options = {
  type: 'string',
  alias: 'o',
  describe: 'Write the facts to this file',
};

export function loadFacts(path: string, netlist: Netlist): Facts {
  return parseFacts(readText(path), path, netlist);
}

/** Stores `compact(facts)`. */
export function saveFacts(path: string, netlist: Netlist, facts: Facts): void {
  writeAtomically(path, formatFacts(netlist, facts));
}
