/** Writes a certificate. docs/evidence.md defines the format. */
import { quoted, seal } from '../facts/file-lines.js';
import type { Certificate } from './certificate.js';
import { CERTIFICATE_FORMAT, wordOf } from './certificate.js';

export function formatCertificate(certificate: Certificate): string {
  const { kind } = certificate;
  const lines = [`kind ${kind}`];
  for (const { name, fingerprint } of certificate.circuits)
    lines.push(`circuit ${fingerprint} ${quoted(name)}`);
  lines.push(kind === 'replace' ? `delay ${certificate.delay}` : `init ${certificate.init}`);
  for (const names of certificate.inputs) lines.push(`input ${names.map(quoted).join(' ')}`);
  for (const names of certificate.outputs) lines.push(`output ${names.map(quoted).join(' ')}`);

  let last = 0;
  const addGates = (gates: Certificate['gates']): void => {
    for (const pins of gates) lines.push(`and ${++last} ${pins.map(wordOf).join(' ')}`);
  };
  for (const { scope, name } of certificate.named) lines.push(`signal ${++last} ${scope} ${quoted(name)}`);
  addGates(certificate.gates);
  for (const [name, edge] of certificate.specStart) lines.push(`start ${wordOf(edge)} ${quoted(name)}`);
  for (const { depth, gates, equalities, clauses } of certificate.stages) {
    lines.push(`stage ${depth}`);
    addGates(gates);
    for (const { signal, replacement, kept } of equalities)
      lines.push(`equal ${wordOf(signal)} ${wordOf(replacement)}${kept ? ' kept' : ''}`);
    for (const clause of clauses) lines.push(['clause', ...clause.map(wordOf)].join(' '));
  }
  return seal(lines, CERTIFICATE_FORMAT);
}
