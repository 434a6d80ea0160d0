/** Restates a proof about the nodes of an AIG as one about the user's nets. */
import { ensure } from '../core/errors.js';
import type { Edge } from '../netlist/aig.js';
import { edgeOf, FALSE, mapEdge, NO_EDGE, nodeOf, notIf } from '../netlist/aig.js';
import { unpadded } from '../netlist/spare-inputs.js';
import type { Proof, ProofStage } from '../problem/problem.js';
import type { CircuitPair } from '../problem/product.js';
import type { Certificate, NamedSignal, NamePair } from './certificate.js';
import { mapStage } from './certificate.js';
import { flipFlopNames, scopesOf } from './scopes.js';
import type { Subject } from './subject.js';
import { circuitsOf, fingerprintIn } from './subject.js';

/** Precondition: the problem's AIG has not grown since the proof began. */
export function certify(subject: Subject, proof: Proof): Certificate {
  const { aig } = subject.problem;
  const start = subject.kind === 'replace' ? subject.problem.specStart : [];
  const names = new Map<number, NamedSignal & { readonly inverted: number }>();
  for (const [scope, { names: list, edges }] of scopesOf(subject)) {
    edges.forEach((edge, index) => {
      if (!names.has(nodeOf(edge))) names.set(nodeOf(edge), { scope, name: list[index], inverted: edge & 1 });
    });
  }

  const size = proof.reduce((sum, { gates }) => sum + gates.length, aig.size);
  const used = new Uint8Array(size);
  for (const edge of proof.flatMap(edgesOf).concat(start)) used[nodeOf(edge)] = 1;
  for (let node = aig.size - 1; node > 0; node--) {
    if (used[node] === 0 || names.has(node)) continue;
    ensure(aig.isAnd(node), 'every input and latch of a problem has a name');
    used[nodeOf(aig.left(node))] = used[nodeOf(aig.right(node))] = 1;
  }

  const signals = new Int32Array(size).fill(NO_EDGE).fill(FALSE, 0, 1);
  const map = (edge: Edge): Edge => mapEdge(signals, edge);
  const named: NamedSignal[] = [];
  for (const [node, { scope, name, inverted }] of names) {
    if (node > 0 && used[node] === 1) signals[node] = notIf(edgeOf(named.push({ scope, name })), inverted);
  }
  let last = named.length;
  const gates: [Edge, Edge][] = [];
  for (let node = 1; node < size; node++) {
    if (node < aig.size) {
      if (used[node] === 0 || names.has(node)) continue;
      gates.push([map(aig.left(node)), map(aig.right(node))]);
    }
    signals[node] = edgeOf(++last);
  }

  const startNames = subject.kind === 'replace' ? flipFlopNames(subject.pair.spec) : [];
  return {
    kind: subject.kind,
    circuits: circuitsOf(subject).map((each) => ({
      name: each.name,
      fingerprint: fingerprintIn(subject.kind, each),
    })),
    init: subject.kind === 'replace' ? 'unknown' : subject.init,
    delay: subject.kind === 'replace' ? subject.delay : 0,
    ...(subject.kind === 'prove' ? { inputs: [], outputs: [] } : portNames(subject.pair)),
    named,
    gates,
    specStart: new Map(startNames.map((name, index) => [name, map(start[index])])),
    stages: proof.map((stage) => mapStage(stage, map)),
  };
}

function edgesOf({ gates, equalities, clauses }: ProofStage): Edge[] {
  return [gates, equalities.map(({ signal, replacement }) => [signal, replacement]), clauses].flat(2);
}

function portNames({ spec, impl, ports }: CircuitPair): Pick<Certificate, 'inputs' | 'outputs'> {
  const implInputs = unpadded(impl).inputs;
  return {
    inputs: unpadded(spec).inputs.flatMap((net, input): NamePair[] => {
      const partner = implInputs.at(ports.inputs[input]);
      return partner === undefined ? [] : [[spec.names[net], impl.names[partner]]];
    }),
    outputs: spec.outputs.map(({ name }, output) => [name, impl.outputs[ports.outputs[output]].name]),
  };
}
