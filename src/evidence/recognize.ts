/** Tells the kinds of evidence apart by their content. */
import { InputError } from '../core/errors.js';
import { FACTS_FORMAT } from '../facts/file-lines.js';
import { isAigerWitness } from '../formats/aiger/witness.js';
import { excerpt } from '../formats/text.js';
import { CERTIFICATE_FORMAT } from './certificate.js';

export type EvidenceKind = 'certificate' | 'facts' | 'witness';

export function recognize(text: string, file: string): EvidenceKind {
  const first = /^[^\S\n]*([^\s#].*)/m.exec(text)?.[1];
  if (first === undefined)
    throw new InputError('the file is empty', 'Check the step that wrote it.', { file });
  if (first.startsWith(CERTIFICATE_FORMAT.magic)) return 'certificate';
  if (first.startsWith(FACTS_FORMAT.magic)) return 'facts';
  if (first.startsWith('{') || isAigerWitness(text)) return 'witness';
  throw new InputError(
    `this is no certificate, witness or facts file: it begins with ${excerpt(first)}`,
    /^a[ai]g \d/.test(first)
      ? 'The evidence comes before the circuits. A witness circuit is for Certifaiger: for "seqsat check", give --certificate a name that does not end in .aig or .aag.'
      : 'Give the evidence first, and then the circuits: seqsat check EVIDENCE CIRCUIT...',
    { file },
  );
}
