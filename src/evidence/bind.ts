/** Builds the problem that a certificate speaks of from the user's circuits, and finds its signals there. */
import { InputError } from '../core/errors.js';
import type { InitMode } from '../core/types.js';
import { count } from '../core/words.js';
import { excerpt } from '../formats/text.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { FALSE, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';
import { withInit } from '../netlist/netlist.js';
import { completePair } from '../problem/lone-inputs.js';
import type { Side } from '../problem/ports.js';
import type { CircuitPair } from '../problem/product.js';
import { productOf } from '../problem/product.js';
import { propertyProblemOf } from '../problem/properties.js';
import type { WarmUp } from '../problem/replacement.js';
import { replacementProblemOf } from '../problem/replacement.js';
import type { Certificate, NamePair } from './certificate.js';
import { CERTIFICATE_FORMAT } from './certificate.js';
import { likelyFlags } from './likely-flags.js';
import type { Scopes } from './scopes.js';
import { flipFlopNames, scopesOf, warmUpScopes } from './scopes.js';
import type { Subject } from './subject.js';
import { fingerprintIn } from './subject.js';

export interface BoundCertificate {
  readonly certificate: Certificate;
  readonly subject: Subject;
  /** By signal that is defined before the first stage: its edge in the problem's AIG. */
  readonly signals: Int32Array<ArrayBuffer>;
}

/** `circuits` have their declared start values. Throws `InputError` if the certificate is about others. */
export function bind(
  certificate: Certificate,
  file: string,
  circuits: readonly Side[],
  init: InitMode = certificate.init,
  ignored: readonly string[] = [],
): BoundCertificate {
  requireCircuits(certificate, file, circuits);
  const subject = subjectOf(certificate, file, circuits, init, ignored);
  const signals = signalsIn(certificate, scopesOf(subject), subject.problem.aig);
  certificate.named.forEach(({ scope, name, line }, index) => {
    if (signals[index + 1] === NO_EDGE)
      refuse(`${excerpt(scope)} has no signal ${excerpt(name)}`, file, line);
  });
  return { certificate, subject, signals };
}

function refuse(cause: string, file: string, line?: number): never {
  throw new InputError(cause, CERTIFICATE_FORMAT.restore, { file, line });
}

function requireCircuits(certificate: Certificate, file: string, given: readonly Side[]): void {
  const { kind, circuits } = certificate;
  if (given.length !== circuits.length) {
    throw new InputError(
      `a certificate of ${kind} is about ${count(circuits.length, 'circuit')}, not ${given.length}`,
      `Run "seqsat check ${file} ${kind === 'prove' ? 'MODEL' : 'SPEC IMPL'}".`,
      { file },
    );
  }
  const found = given.map(({ netlist }) => fingerprintIn(kind, netlist));
  const wrong = circuits.findIndex(({ fingerprint }, index) => fingerprint !== found[index]);
  if (wrong < 0) return;
  const swapped = circuits.every(({ fingerprint }, index) => fingerprint === found.at(-1 - index));
  throw new InputError(
    `this certificate is about another circuit: its ${excerpt(circuits[wrong].name)} differs from ${given[wrong].file} in names or gates`,
    swapped
      ? 'Give the two circuits in the other order.'
      : `Give the circuits that it was written for, or run "seqsat ${kind} --certificate" on these. ${likelyFlags(certificate, wrong, given[wrong].netlist)}`,
    { file },
  );
}

function subjectOf(
  certificate: Certificate,
  file: string,
  circuits: readonly Side[],
  init: InitMode,
  ignored: readonly string[],
): Subject {
  const { kind, delay } = certificate;
  const [spec, impl] = circuits.map(({ netlist }) => withInit(netlist, init));
  if (kind === 'prove')
    return { kind, netlist: spec, init, problem: propertyProblemOf(spec, circuits[0].file) };
  const inputs = [spec, impl].map(({ inputs, names }) => inputs.map((net) => names[net]));
  const outputs = [spec, impl].map(({ outputs }) => outputs.map(({ name }) => name));
  const ports = {
    inputs: partners('input', certificate.inputs, inputs, file),
    outputs: partners('output', certificate.outputs, outputs, file),
  };
  const pair = completePair(
    { ...circuits[0], netlist: spec },
    { ...circuits[1], netlist: impl },
    ports,
    ignored,
  );
  if (kind === 'equiv') return { kind, pair, init, problem: productOf(pair) };
  const problem = replacementProblemOf(pair, delay, (warmUp) => specStartOf(certificate, file, pair, warmUp));
  return { kind, pair, delay, problem };
}

/** By port of SPEC: IMPL's, or -1 for an input without one. No port has two partners. */
function partners(
  direction: string,
  pairs: readonly NamePair[],
  [spec, impl]: readonly string[][],
  file: string,
): number[] {
  const partnerOf = new Map<string | undefined, string>(pairs);
  const free = new Map<string | undefined, number>(impl.map((name, index) => [name, index]));
  const indices = spec.map((name) => {
    if (direction === 'input' && !partnerOf.has(name)) return -1;
    const index = free.get(partnerOf.get(name));
    free.delete(partnerOf.get(name));
    return (
      index ?? refuse(`SPEC's ${direction} ${excerpt(name)} is paired with no ${direction} of IMPL`, file)
    );
  });
  if ((direction === 'output' && free.size > 0) || pairs.length !== impl.length - free.size)
    refuse(`the "${direction}" lines do not pair the ${direction}s of the circuits one to one`, file);
  return indices;
}

function specStartOf(certificate: Certificate, file: string, pair: CircuitPair, warmUp: WarmUp): Edge[] {
  const signals = signalsIn(certificate, warmUpScopes(pair.impl, warmUp), warmUp.aig);
  const names = flipFlopNames(pair.spec);
  if (certificate.specStart.size > names.length)
    refuse('there are more starts than SPEC has flip-flops', file);
  return names.map((name) => {
    const edge =
      certificate.specStart.get(name) ?? refuse(`the flip-flop ${excerpt(name)} has no start`, file);
    if (signals[nodeOf(edge)] === NO_EDGE)
      refuse(`the start of ${excerpt(name)} is no function of the nets of the warm-up`, file);
    return mapEdge(signals, edge);
  });
}

/** By signal: its edge, or `NO_EDGE` if it depends on a name that `scopes` lack. */
function signalsIn({ named, gates }: Certificate, scopes: Scopes, aig: Aig): Int32Array<ArrayBuffer> {
  const signals = new Int32Array(1 + named.length + gates.length).fill(NO_EDGE).fill(FALSE, 0, 1);
  const tables = new Map<string, Map<string, Edge>>();
  for (const [scope, { names, edges }] of scopes)
    tables.set(scope, new Map(names.map((name, index) => [name, edges[index]])));
  let signal = 1;
  for (const { scope, name } of named) signals[signal++] = tables.get(scope)?.get(name) ?? NO_EDGE;
  for (const [left, right] of gates) {
    const isKnown = signals[nodeOf(left)] !== NO_EDGE && signals[nodeOf(right)] !== NO_EDGE;
    signals[signal++] = isKnown ? aig.and(mapEdge(signals, left), mapEdge(signals, right)) : NO_EDGE;
  }
  return signals;
}
