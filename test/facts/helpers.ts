/** Circuits and clauses for the tests of facts. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import type { Bit } from '../../src/core/types.js';
import type { Facts, Literal } from '../../src/facts/facts.js';
import { inScope } from '../../src/facts/facts.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { encodeText } from '../../src/formats/text.js';
import type { Net, Netlist } from '../../src/netlist/netlist.js';
import type { OracleScope } from '../support/facts-oracle.js';
import { factChecker } from '../support/facts-oracle.js';

export type Clause = readonly Literal[];

export const FIXTURE = new URL('traffic-light.v1.facts', import.meta.url);
export const TRAFFIC_LIGHT = readFileSync(
  new URL('../../circuits/traffic-light.bench', import.meta.url),
  'utf8',
);

export const bench = (text: string): Netlist => parseCircuit(encodeText(text), 'test.bench');

export const literal = (net: number, value: number, frame = 0): Literal => ({
  net: net as Net,
  value: value as Bit,
  frame,
});

/** Reads a clause such as `a !b@1`. */
export function clauseOf(netlist: Netlist, text: string): Clause {
  return text.split(' ').map((word) => {
    const [name, frame = '0'] = word.replace('!', '').split('@');
    return literal(netlist.names.indexOf(name), Number(!word.startsWith('!')), Number(frame));
  });
}

export function spell(netlist: Netlist, clause: Clause): string {
  return clause
    .map(({ net, value, frame }) => `${value ? '' : '!'}${netlist.names[net]}${frame ? `@${frame}` : ''}`)
    .sort()
    .join(' ');
}

/** Flip-flops that hold their values, as nets 0, 1, and so on. */
export function register(width: number): Netlist {
  return bench(`OUTPUT(q0)\n${Array.from({ length: width }, (_, i) => `q${i} = DFF(q${i})\n`).join('')}`);
}

export function factsOf(
  always: readonly Clause[],
  after: readonly (readonly Clause[])[] = [],
  reachable?: readonly Clause[],
  netlist?: Netlist,
): Facts {
  return {
    always: always.map((clause) => inScope('always', clause)),
    after: after.map((clauses, i) => ({
      cycles: i + 1,
      facts: clauses.map((clause) => inScope('after', clause)),
    })),
    ...(reachable && {
      reachable: {
        start: netlist?.flipFlops.map(({ init }) => init) ?? [],
        depth: 1,
        facts: reachable.map((clause) => inScope('reachable', clause)),
      },
    }),
  };
}

/** Mostly pairs, and all from frame 0. */
export function anyClause(nets: number, lastFrame: number): fc.Arbitrary<Clause> {
  const one = fc.tuple(fc.nat(nets - 1), fc.nat(1), fc.nat(2 * lastFrame));
  return fc
    .constantFrom(1, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 4)
    .chain((size) => fc.array(one, { minLength: size, maxLength: size }))
    .map((parts) =>
      parts.map(([net, value, frame], i) => literal(net, value, i === 0 || frame > lastFrame ? 0 : frame)),
    );
}

/** Every clause of one or two literals over two frames that holds in the scope. */
export function truePairs(netlist: Netlist, scope: OracleScope): Clause[] {
  const at = (frame: number): Literal[] =>
    netlist.names.flatMap((_, net) => [literal(net, 0, frame), literal(net, 1, frame)]);
  return at(0)
    .flatMap((first, i) => [[first], ...[...at(0).slice(i + 1), ...at(1)].map((second) => [first, second])])
    .filter(factChecker(netlist, scope));
}

export function trueFacts(netlist: Netlist): Facts {
  const after = [1, 2].map((cycles) => truePairs(netlist, { after: cycles }));
  return factsOf(truePairs(netlist, 'always'), after, truePairs(netlist, 'reachable'), netlist);
}
