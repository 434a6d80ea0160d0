/** Random circuits whose nets have names that trip parsers and plain objects. */
import fc from 'fast-check';
import type { Netlist } from '../../src/netlist/netlist.js';
import type { NetlistOptions } from './random-netlist.js';
import { sequentialNetlist } from './random-netlist.js';

/** Every format holds these as ports. */
export const AWKWARD_NAMES =
  `module wire end input reg always initial endmodule assign clock INPUT DFF vdd gnd .names .end constructor
  __proto__ toString a a[3] a[0] a_3_ a_1 u/n u.n "q" %d%s // /* */ *x 1 1'b0 größe 信号 a\\b $false $_AND_ ~a a&b`.split(
    /\s+/,
  );

/** Some format cannot hold each of these. */
export const HOSTILE_NAMES = [
  '`define',
  'a`b',
  '(*',
  'f(x)',
  'a,b',
  'a;b',
  'a=b',
  '#',
  'a#b',
  'a b',
  'a\\',
  ' ',
];

/** Gives the inputs and the outputs names from `ports`, and the other nets names from `inner`. */
export function renamedNetlist(
  ports: readonly string[],
  inner: readonly string[],
  options: NetlistOptions,
): fc.Arbitrary<Netlist> {
  const shuffled = (names: readonly string[]): fc.Arbitrary<string[]> =>
    fc.shuffledSubarray([...names], { minLength: names.length });
  return fc
    .tuple(sequentialNetlist(options), shuffled(ports), shuffled(inner))
    .map(([netlist, first, rest]) => {
      const portNames = new Set(
        netlist.inputs.map((net) => netlist.names[net]).concat(netlist.outputs.map(({ name }) => name)),
      );
      const renamed = new Map([...portNames].map((name, index) => [name, first[index]]));
      const free = rest.filter((name) => !first.slice(0, portNames.size).includes(name));
      const rename = (name: string): string => renamed.get(name) ?? free.pop() ?? name;
      return {
        ...netlist,
        names: netlist.names.map(rename),
        outputs: netlist.outputs.map(({ name, net }) => ({ name: rename(name), net })),
      };
    });
}

export function hasPassThrough({ inputs, outputs, names }: Netlist): boolean {
  return outputs.some(({ name, net }) => inputs.includes(net) && names[net] === name);
}
