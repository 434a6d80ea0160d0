/** The argument of a certificate: a base and a step for each stage, and then the targets. */
import { withRoom } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { count, shortList } from '../core/words.js';
import { excerpt } from '../formats/text.js';
import type { Edge } from '../netlist/aig.js';
import { mapEdge, nodeOf, not } from '../netlist/aig.js';
import type { BoundCertificate } from './bind.js';
import type { Certificate } from './certificate.js';
import { mapStage, wordOf } from './certificate.js';
import type { Part } from './obligations.js';
import type { Blame, Reduction } from './stage.js';
import { Stage } from './stage.js';
import type { Subject } from './subject.js';

/** Each part may rest on those before it. */
export function* certificateParts(bound: BoundCertificate, budget: Budget): Generator<Part> {
  const { certificate, subject } = bound;
  const { aig, targets } = subject.problem;
  let reduction: Reduction = { aig, targets, invariants: [], reserve: [] };
  let signals = bound.signals.slice();
  let defined = signals.length;
  const map = (edge: Edge): Edge => mapEdge(signals, edge);
  for (const [index, claims] of certificate.stages.entries()) {
    budget.report('checking stages', index, certificate.stages.length);
    signals = withRoom(signals, defined + claims.gates.length);
    for (const [left, right] of claims.gates) signals[defined++] = reduction.aig.and(map(left), map(right));
    const stage = new Stage(reduction, mapStage(claims, map), blameStage(certificate, index), budget);
    if (claims.depth > 0) yield { name: `stage-${index + 1}-base`, attempts: [() => stage.base()] };
    yield stepOf(`stage-${index + 1}-step`, stage);
    const next = stage.finish();
    reduction = next.reduction;
    signals = signals.map((edge) => mapEdge(next.images, edge as Edge));
  }
  const claims = { depth: 0, equalities: [], clauses: reduction.targets.map((target) => [not(target)]) };
  yield stepOf('targets', new Stage(reduction, claims, blameTarget(subject), budget));
}

function stepOf(name: string, stage: Stage): Part {
  return { name, attempts: [() => stage.step('near'), () => stage.step('whole')] };
}

function blameStage(certificate: Certificate, stageIndex: number): Blame {
  const { depth, equalities, clauses } = certificate.stages[stageIndex];
  const nameOf = (edge: Edge): string => {
    const named = nodeOf(edge) === 0 ? undefined : certificate.named.at(nodeOf(edge) - 1);
    const name = named === undefined ? `gate ${nodeOf(edge)}` : `${named.scope} ${excerpt(named.name)}`;
    return nodeOf(edge) === 0 ? wordOf(edge) : `${edge & 1 ? 'not ' : ''}${name}`;
  };
  return (list, index, cycle) => {
    const claim =
      list === 'clauses'
        ? `clause ${index + 1} (${shortList(clauses[index].map(nameOf))})`
        : `equality ${index + 1} (${nameOf(equalities[index].signal)} = ${nameOf(equalities[index].replacement)})`;
    const step = depth === 0 ? 'hold in every state' : `follow by induction of ${count(depth, 'step')}`;
    const cause = cycle === undefined ? `does not ${step}` : `can be false in cycle ${cycle}`;
    return `in stage ${stageIndex + 1}, ${claim} ${cause}`;
  };
}

function blameTarget(subject: Subject): Blame {
  return (_list, index) =>
    subject.kind === 'prove'
      ? `the claims do not imply that ${excerpt(subject.problem.properties[index].name)} is 0`
      : `the claims do not imply that the output ${excerpt(subject.pair.spec.outputs[index].name)} agrees`;
}
