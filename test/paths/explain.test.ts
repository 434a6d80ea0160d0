import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainFault } from '../../src/paths/explain.js';
import { explanationJson, explanationText } from '../../src/report/paths/explanation.js';
import { read } from '../formats/helpers.js';
import {
  cyclePairs,
  gateOfPin,
  holdsAt,
  isSensitized,
  launches,
  statesWithPredecessors,
} from '../support/paths-oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';
import { prepared, walk, withoutFacts } from './helpers.js';

function meets(netlist, pair, requirement) {
  const { kind, net, transition, value, pin } = requirement;
  if (kind === 'transition') return launches(pair, { source: net, transition });
  return kind === 'side input' ? pair[1][net] === value : isSensitized(netlist, pair[1], pin);
}

function belongsTo(netlist, fault, requirement) {
  const { kind, gate, net, pin, value } = requirement;
  if (kind === 'transition') return net === fault.source && requirement.transition === fault.transition;
  const own = fault.pins.find((each) => gateOfPin(netlist, each) === gate);
  if (kind === 'dependence') return pin === own;
  const isSide = netlist.fanins.some(
    (fanin, other) => fanin === net && other !== own && gateOfPin(netlist, other) === gate,
  );
  return (
    own !== undefined &&
    isSide &&
    isSensitized(
      netlist,
      netlist.names.map(() => value),
      own,
    )
  );
}

test.each([
  ['none', withoutFacts, ['transition', 'side input', 'dependence']],
  ['unroll', withoutFacts, ['transition', 'side input']],
  ['static', prepared, ['fact']],
  ['inductive', prepared, ['fact']],
  ['exact', withoutFacts, ['fact']],
])(
  'at %s, an explanation is contradictory and minimal, and has facts only if it must',
  (level, allow, kinds) => {
    const seen = new Set();
    fc.assert(
      fc.property(sequentialNetlist({ inits: MIXED_STARTS, maxInputs: 2, maxFlipFlops: 4 }), (netlist) => {
        const allowed = allow(netlist, level);
        const pairs = cyclePairs(netlist, statesWithPredecessors(netlist, allowed.frames - 2));
        const isPossible = (conditions) => pairs.some((pair) => conditions.every((holds) => holds(pair)));
        const check = (tester, fault) => {
          const { requirements, facts } = explainFault(tester, allowed, fault, fault.transition);
          expect(requirements.filter((each) => !belongsTo(netlist, fault, each))).toEqual([]);
          const known = [...allowed.constraints, ...tester.provedFacts];
          expect(facts.filter(({ fact }) => !known.includes(fact))).toEqual([]);
          const conditions = [
            ...requirements.map((each) => (pair) => meets(netlist, pair, each)),
            ...facts.map(
              ({ fact, cycle }) =>
                (pair) =>
                  holdsAt(pair, fact, cycle),
            ),
          ];
          expect(isPossible(conditions)).toBe(false);
          expect(conditions.every((_, i) => isPossible(conditions.toSpliced(i, 1)))).toBe(true);
          const sensitizes = (pair) => fault.pins.every((pin) => isSensitized(netlist, pair[1], pin));
          expect(facts.length > 0).toBe(isPossible([(pair) => launches(pair, fault), sensitizes]));
          for (const { kind } of requirements) seen.add(kind);
          if (facts.length > 0) seen.add('fact');
        };
        const then = (tester, findings) => {
          const untestable = findings.filter(({ verdict }) => verdict === 'untestable');
          const stride = Math.ceil(untestable.length / 10);
          untestable.forEach((fault, i) => i % stride === 0 && check(tester, fault));
        };
        walk(netlist, allowed, { then });
      }),
      { seed: 1, numRuns: 30 },
    );
    expect([...seen]).toEqual(expect.arrayContaining(kinds));
  },
);

/** The reports on the first untestable prefix from the net a. */
function reports(netlist, allowed) {
  let result;
  const then = (tester, findings) => {
    const fault = findings.find(
      ({ source, verdict }) => netlist.names[source] === 'a' && verdict === 'untestable',
    );
    const explanation = explainFault(tester, allowed, fault, fault.transition);
    result = {
      text: explanationText(tester.graph, explanation),
      json: explanationJson(tester.graph, explanation),
    };
  };
  walk(netlist, allowed, { then });
  return result;
}

test('the reports name the side inputs and the invariant, and leave out the rest', () => {
  const lines = [
    'INPUT(a)',
    'INPUT(b)',
    'INPUT(c)',
    'OUTPUT(y)',
    'p = DFF(b)',
    'q = DFF(q)',
    'g = AND(a, p, c)',
    'y = NOR(g, q)',
  ];
  const netlist = read('bench', lines.join('\n'));
  const literal = (name, value) => ({ net: netlist.names.indexOf(name), value, frame: 0 });
  const constraints = [[literal('p', 0), literal('q', 1)]];
  const { text, json } = reports(netlist, { ...withoutFacts(netlist, 'inductive'), constraints });
  expect(text.split('\n')).toEqual([
    'A test needs:',
    '  p = 1 in the second cycle, as a side input of the AND gate g',
    '  q = 0 in the second cycle, as a side input of the NOR gate y',
    'The gates rule that out, with 1 invariant:',
    '  p -> q  (in the second cycle)',
  ]);
  expect(json).toEqual({
    requirements: [
      { kind: 'side input', gate: 'g', net: 'p', value: 1 },
      { kind: 'side input', gate: 'y', net: 'q', value: 0 },
    ],
    facts: [
      [
        { net: 'p', value: 0, cycle: 1 },
        { net: 'q', value: 1, cycle: 1 },
      ],
    ],
  });
});

test('the reports name a transition, and the pin of a cover', () => {
  const netlist = read('blif', '.model t\n.inputs a b\n.outputs y\n.names a b a y\n11- 1\n0-1 1\n.end\n');
  const { text, json } = reports(netlist, withoutFacts(netlist, 'none'));
  expect(text.split('\n')).toEqual([
    'A test needs:',
    '  a rises from the first cycle to the second',
    '  y depends on its input 3, a, in the second cycle',
    'The gates rule that out.',
  ]);
  expect(json.requirements).toEqual([
    { kind: 'transition', net: 'a', transition: 'rising' },
    { kind: 'dependence', gate: 'y', net: 'a', pin: 3 },
  ]);
});
