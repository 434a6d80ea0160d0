/** Identifies a circuit in the files that speak about it. Stored files depend on every byte that is hashed. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { encodeText } from '../formats/text.js';
import type { Netlist, Port } from '../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../netlist/netlist.js';
import { unpadded } from '../netlist/spare-inputs.js';

const KIND_WORDS: Readonly<Record<Kind, string>> = {
  [Kind.Input]: 'input',
  [Kind.FlipFlop]: 'flip-flop',
  [Kind.Undriven]: 'undriven',
  [Kind.Const0]: '0',
  [Kind.Const1]: '1',
  [Kind.Buf]: 'buf',
  [Kind.Not]: 'not',
  [Kind.And]: 'and',
  [Kind.Nand]: 'nand',
  [Kind.Or]: 'or',
  [Kind.Nor]: 'nor',
  [Kind.Xor]: 'xor',
  [Kind.Xnor]: 'xnor',
  [Kind.Cover]: 'cover',
};

const CHUNK_LENGTH = 1 << 16;

/** `sha256:` and the hash of the lines in UTF-8, each ended by a line feed. */
export function digestOf(lines: Iterable<string>): string {
  const hash = sha256.create();
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    hash.update(encodeText(chunk));
    chunk = '';
  }
  return `sha256:${bytesToHex(hash.update(encodeText(chunk)).digest())}`;
}

/** Covers names, gates, pins and ports; not the order of declarations, start values or the circuit's name. */
export function fingerprintOf(circuit: Netlist): string {
  const netlist = unpadded(circuit);
  const { names, properties } = netlist;
  const namesOf = (nets: ArrayLike<number>): string[] => Array.from(nets, (net) => names[net]);
  const ports = (role: string, list: readonly Port[]): string[] =>
    list.map(({ name, net }) => JSON.stringify([role, name, [names[net]]]));
  const nets = names.map((name, net) => {
    const cover = netlist.covers[net];
    const table = cover === undefined ? [] : [cover.value, cover.cubes.toSorted()];
    return JSON.stringify([
      KIND_WORDS[kindOf(netlist, net)],
      name,
      namesOf(faninsOf(netlist, net)),
      ...table,
    ]);
  });
  const lines = nets.concat(
    ports('output', netlist.outputs),
    ports('bad', properties.bad),
    ports('constraint', properties.constraints),
    ports('fairness', properties.fairness),
    properties.justice.map(({ name, nets }) => JSON.stringify(['justice', name, namesOf(nets)])),
  );
  return digestOf(lines.sort());
}
