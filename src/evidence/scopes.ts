/** The names that a certificate may use for the signals of a problem. Stored files depend on every one. */
import type { Edge } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import type { WarmUp } from '../problem/replacement.js';
import type { Subject } from './subject.js';

/** Names, and the edge of each. */
interface Scope {
  readonly names: readonly string[];
  readonly edges: readonly Edge[];
}

export type Scopes = ReadonlyMap<string, Scope>;

export function warmUpScopes(impl: Netlist, { implEdges }: WarmUp): Scopes {
  return new Map(implEdges.map((edges, cycle) => [`warm-up-${cycle}`, { names: impl.names, edges }]));
}

/** Every input and every latch of the problem is in one of them. */
export function scopesOf(subject: Subject): Scopes {
  if (subject.kind === 'prove') {
    const { netlist, problem } = subject;
    return new Map([
      ['model', { names: netlist.names, edges: problem.edges }],
      ['auxiliary', { names: ['constraints held'], edges: [problem.constraintsHeld] }],
    ]);
  }
  const { spec, impl } = subject.pair;
  const sides: Scopes = new Map([
    ['spec', { names: spec.names, edges: subject.problem.specEdges }],
    ['impl', { names: impl.names, edges: subject.problem.implEdges }],
  ]);
  if (subject.kind === 'equiv') return sides;
  const { warmUp, first, specLatches, implLatches } = subject.problem;
  return new Map([
    ...warmUpScopes(impl, warmUp),
    ...sides,
    ['auxiliary', { names: ['first cycle'], edges: [first] }],
    ['spec-latch', { names: flipFlopNames(spec), edges: specLatches }],
    ['impl-latch', { names: flipFlopNames(impl), edges: implLatches }],
  ]);
}

export function flipFlopNames({ names, flipFlops }: Netlist): string[] {
  return flipFlops.map(({ net }) => names[net]);
}
