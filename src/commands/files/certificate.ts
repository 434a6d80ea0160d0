/** Certificates on disk, and the option that names one. */
import type { Options } from 'yargs';
import { InputError } from '../../core/errors.js';
import { formatCertificate } from '../../evidence/certificate-writer.js';
import { certify } from '../../evidence/certify.js';
import type { Subject } from '../../evidence/subject.js';
import { formatWitnessCircuit } from '../../evidence/witness-circuit.js';
import type { Proof } from '../../problem/problem.js';
import type { Context } from '../command.js';
import { ensureWritable } from './stream.js';
import { writeAtomically } from './access.js';

/** For `certificate` in a command's options. */
export const CERTIFICATE_OPTION: Options = {
  type: 'string',
  describe: 'If proved, write the proof to this file, for "seqsat check"',
};

const WITNESS_CIRCUIT = /\.(aig|aag)$/i;

/** To be called before the work: refuses a path that `saveCertificate` would refuse. */
export function prepareCertificate(path: string | undefined, kind: Subject['kind']): void {
  if (path === undefined) return;
  if (kind === 'replace' && WITNESS_CIRCUIT.test(path)) refuseWitnessCircuit(path);
  ensureWritable(path);
}

/** For a verdict other than `proved`. */
export function noteNoCertificate(path: string | undefined, context: Context): void {
  if (path !== undefined) context.note(`${path} is not written: only a proof has a certificate`);
}

/** A path that ends in .aig or .aag gets a witness circuit for Certifaiger. */
export function saveCertificate(path: string, subject: Subject, proof: Proof): void {
  if (!WITNESS_CIRCUIT.test(path)) writeAtomically(path, formatCertificate(certify(subject, proof)));
  else if (subject.kind === 'replace') refuseWitnessCircuit(path);
  else writeAtomically(path, formatWitnessCircuit(subject, proof, path));
}

function refuseWitnessCircuit(file: string): never {
  throw new InputError(
    'a proof of replaceability cannot be written as an AIGER witness circuit',
    'Choose a name that does not end in .aig or .aag, and give that file to "seqsat check".',
    { file },
  );
}
