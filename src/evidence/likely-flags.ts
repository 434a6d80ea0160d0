/** Says which reading flags would explain that a certificate does not fit a circuit. */
import { shortList } from '../core/words.js';
import { fingerprintOf } from '../facts/fingerprint.js';
import type { Netlist } from '../netlist/netlist.js';
import { excusesOf } from '../problem/lone-inputs.js';
import type { Certificate } from './certificate.js';

/** `side` is 0 for SPEC or the model, and 1 for IMPL. */
export function likelyFlags(certificate: Certificate, side: number, netlist: Netlist): string {
  if (certificate.circuits[side].fingerprint === fingerprintOf(netlist))
    return 'It was written without --reset.';
  const general = `If it was written under ${netlist.phased ? '--clocks, ' : ''}--tie, --reset or --ignore-port, give the same flags here.`;
  if (certificate.kind === 'prove') return general;
  const [inputs, outputs] = [certificate.inputs, certificate.outputs].map(
    (pairs) => new Set(pairs.map((names) => names[side])),
  );
  const excuses = excusesOf(netlist);
  const unnamed = [
    ...netlist.inputs.flatMap((net, input) =>
      excuses[input] !== undefined || inputs.has(netlist.names[net]) ? [] : netlist.names[net],
    ),
    ...netlist.outputs.map(({ name }) => name).filter((name) => !outputs.has(name)),
  ];
  return unnamed.length === 0 ? general : `${general} It does not name these ports: ${shortList(unnamed)}`;
}
