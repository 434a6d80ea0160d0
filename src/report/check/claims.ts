/** What each kind of evidence claims, in words and as JSON. */
import type { InitMode } from '../../core/types.js';
import { X } from '../../core/types.js';
import { count, grouped, shortList } from '../../core/words.js';
import type { BoundCertificate } from '../../evidence/bind.js';
import type { EvidenceKind } from '../../evidence/recognize.js';
import type { Facts } from '../../facts/facts.js';
import type { ReplaceWitness } from '../../formats/replace-witness.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Finding } from '../../sim/model-trace.js';
import { dontCareJson, dontCareLines, pairingJson, pairingLines } from '../proofs/pairing.js';
import { describeStart } from '../start.js';

export interface Claim {
  readonly evidence: EvidenceKind;
  /** What holds if the evidence is valid, as a phrase. */
  readonly statement: string;
  /** Lines that say under which conditions. */
  readonly conditions: readonly string[];
  readonly json: object;
}

export function certificateClaim({ certificate, subject }: BoundCertificate): Claim {
  const evidence = 'certificate';
  const common = { kind: subject.kind, stages: certificate.stages.length };
  if (subject.kind === 'prove') {
    const { netlist, init, problem } = subject;
    const constraints = netlist.properties.constraints.length;
    const { conditions, json } = startOf([netlist], init);
    return {
      evidence,
      statement: `no bad state is reachable: ${shortList(problem.properties.map(({ name }) => name))} can never be 1`,
      conditions:
        constraints === 0
          ? conditions
          : [...conditions, `Only runs count that meet ${count(constraints, 'constraint')}.`],
      json: { ...common, ...json },
    };
  }
  const renamed = [...certificate.inputs, ...certificate.outputs].filter(([spec, impl]) => spec !== impl);
  const pairing =
    renamed.length === 0
      ? []
      : [`Ports, where not paired by name: ${shortList(renamed.map((names) => names.join(' with ')))}.`];
  pairing.push(...pairingLines(subject.pair));
  const ports = {
    ...pairingJson(subject.pair),
    renamedPorts: renamed.map(([spec, impl]) => ({ spec, impl })),
  };
  if (subject.kind === 'replace') {
    const { delay } = subject;
    return {
      evidence,
      statement: `IMPL is a ${delay === 0 ? 'safe' : `${delay}-delay`} replacement of SPEC`,
      conditions: [
        `Start: any power-up state of IMPL, clocked ${count(delay, 'time')} with any inputs.`,
        ...pairing,
      ],
      json: { ...common, delay, ...ports },
    };
  }
  const { conditions, json } = startOf([subject.pair.spec, subject.pair.impl], subject.init);
  return {
    evidence,
    statement: 'the circuits are equivalent: from the start, their outputs agree in every cycle',
    conditions: [...conditions, ...pairing, ...dontCareLines(subject.pair)],
    json: { ...common, ...json, ...ports, ...dontCareJson(subject.pair) },
  };
}

/** `findings` are those of all traces in the file. */
export function witnessClaim(
  circuits: readonly Netlist[],
  init: InitMode,
  findings: readonly Finding[],
): Claim {
  const { conditions, json } = startOf(circuits, init);
  const [kind, headline] =
    circuits.length === 1 ? ['prove', 'a bad state is reachable'] : ['equiv', 'the circuits differ'];
  return {
    evidence: 'witness',
    statement: `${headline}: ${shortList(findings.map(({ reason }) => reason))}`,
    conditions,
    json: {
      kind,
      ...json,
      shown: findings.flatMap(({ valid, output, cycle }) => (valid ? { output, cycle } : [])),
    },
  };
}

export function replaceWitnessClaim({ warmUp, inputs }: ReplaceWitness): Claim {
  const delay = warmUp.length;
  return {
    evidence: 'witness',
    statement: `IMPL is no ${delay === 0 ? 'safe' : `${delay}-delay`} replacement of SPEC: no state of SPEC gives its response of ${count(inputs.length, 'cycle')}`,
    conditions: [`Start: a power-up state of IMPL, clocked ${count(delay, 'time')}.`],
    json: { kind: 'replace', delay },
  };
}

export function factsClaim(netlist: Netlist, init: InitMode, { always, after, reachable }: Facts): Claim {
  const scopes: [string, number][] = [['in every state', always.length]];
  for (const { cycles, facts } of after)
    scopes.push([`${count(cycles, 'cycle')} after any power-up state, and later`, facts.length]);
  const conditions: string[] = [];
  const sequence = reachable?.synchronizingSequence;
  if (reachable !== undefined) {
    scopes.push(['in every state that is reachable from the start', reachable.facts.length]);
    const known = reachable.start.filter((value) => value !== X).length;
    const start =
      sequence === undefined
        ? describeStart(netlist, init)
        : `any power-up state, then the stored ${count(sequence.length, 'input vector')}, which set ${count(known, 'flip-flop')}`;
    conditions.push(`Start: ${start}.`);
  }
  const total = scopes.reduce((sum, [, amount]) => sum + amount, 0);
  const lines = scopes.flatMap(([scope, amount]) => (amount === 0 ? [] : `  ${grouped(amount)} ${scope}`));
  return {
    evidence: 'facts',
    statement: `every fact holds in its scope (${count(total, 'clause')})`,
    conditions: [...lines, ...conditions],
    json: { facts: total },
  };
}

function startOf(circuits: readonly Netlist[], init: InitMode): Pick<Claim, 'conditions' | 'json'> {
  const [spec, impl] = circuits.map((netlist) => describeStart(netlist, init));
  return circuits.length === 1
    ? { conditions: [`Start: ${spec}.`], json: { init, start: spec } }
    : {
        conditions: [`Start of SPEC: ${spec}.`, `Start of IMPL: ${impl}.`],
        json: { init, start: { spec, impl } },
      };
}
