/** Why a path delay fault has no test, by net name: for people and for scripts. */
import { count } from '../../core/words.js';
import { driverNames, inputPinName } from '../../formats/pin-names.js';
import { Kind, kindOf } from '../../netlist/netlist.js';
import type { Explanation, Requirement } from '../../paths/explain.js';
import type { PathGraph, Pin } from '../../paths/graph.js';
import { describeFact, shownName } from '../facts/text.js';

const CYCLES = ['first', 'second'] as const;

/** Counted from 1. */
function pinNumber(graph: PathGraph, pin: Pin): number {
  return pin - graph.netlist.faninStart[graph.gateOf(pin)] + 1;
}

function describeRequirement(graph: PathGraph, requirement: Requirement): string {
  const { netlist } = graph;
  const name = (net: number): string => shownName(driverNames(netlist)[net]);
  switch (requirement.kind) {
    case 'transition':
      return `${name(requirement.net)} ${requirement.transition === 'rising' ? 'rises' : 'falls'} from the first cycle to the second`;
    case 'side input': {
      const { gate, net, value } = requirement;
      return `${name(net)} = ${value} in the second cycle, as a side input of the ${Kind[kindOf(netlist, gate)].toUpperCase()} gate ${name(gate)}`;
    }
    case 'dependence': {
      const { gate, pin } = requirement;
      return `${name(gate)} depends on its input ${inputPinName(netlist, gate, pin) ?? pinNumber(graph, pin)}, ${name(netlist.fanins[pin])}, in the second cycle`;
    }
  }
}

/** Without a final newline. */
export function explanationText(graph: PathGraph, explanation: Explanation): string {
  const { level, frames, requirements, facts } = explanation;
  const lines = ['A test needs:', ...requirements.map((each) => `  ${describeRequirement(graph, each)}`)];
  const earlier = frames > 2 ? `, in any state that has ${count(frames - 2, 'predecessor')}` : '';
  if (facts.length === 0) return [...lines, `The gates rule that out${earlier}.`].join('\n');

  const scope = level === 'static' ? 'after' : 'reachable';
  const noun = scope === 'after' ? 'learned fact' : 'invariant';
  lines.push(`The gates rule that out, with ${count(facts.length, noun)}:`);
  for (const { fact, cycle } of facts) {
    const when = fact.some(({ frame }) => frame > 0)
      ? 'in the first cycle, where @1 is the second'
      : `in the ${CYCLES[cycle]} cycle`;
    lines.push(`  ${describeFact({ scope, clause: fact }, graph.netlist.names)}  (${when})`);
  }
  return lines.join('\n');
}

/** A fact is a clause, and the `cycle` of a literal is 0 or 1. The `pin` of a gate is counted from 1. */
export function explanationJson(graph: PathGraph, { requirements, facts }: Explanation): object {
  const { netlist } = graph;
  const { names, fanins } = netlist;
  const named = (requirement: Requirement): object => {
    switch (requirement.kind) {
      case 'transition':
        return { ...requirement, net: names[requirement.net] };
      case 'side input':
        return { ...requirement, gate: names[requirement.gate], net: names[requirement.net] };
      case 'dependence': {
        const { kind, gate, pin } = requirement;
        return {
          kind,
          gate: names[gate],
          net: names[fanins[pin]],
          pin: pinNumber(graph, pin),
          cellPin: inputPinName(netlist, gate, pin),
        };
      }
    }
  };
  return {
    requirements: requirements.map(named),
    facts: facts.map(({ fact, cycle }) =>
      fact.map(({ net, value, frame }) => ({ net: names[net], value, cycle: cycle + frame })),
    ),
  };
}
