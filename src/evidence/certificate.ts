/** A proof in the user's names, as its file has it. docs/evidence.md defines the format. */
import type { InitMode } from '../core/types.js';
import type { LineFormat } from '../facts/file-lines.js';
import type { Edge } from '../netlist/aig.js';
import type { Proof, ProofStage } from '../problem/problem.js';
import type { Subject } from './subject.js';

export const CERTIFICATE_FORMAT: LineFormat = {
  magic: 'seqsat-certificate',
  version: 1,
  noun: 'a certificate',
  sealed: false,
  lastLines: 'a gate, an equality, a clause, "stage" or "end", in this order',
  obtain: 'Give a file that --certificate wrote.',
  restore: 'Restore the file, or write it again with --certificate.',
};

/** A signal that the problem has a name for. */
export interface NamedSignal {
  /** Where the name is looked up: one of the keys that `scopesOf` gives. */
  readonly scope: string;
  /** A net, or the name of an auxiliary latch. */
  readonly name: string;
  /** Where the file has it. */
  readonly line?: number;
}

export type NamePair = readonly [spec: string, impl: string];

/** Node 0 of its edges is false. Then come `named`, `gates`, and the gates of one stage after another. */
export interface Certificate {
  readonly kind: Subject['kind'];
  /** The model, or SPEC and IMPL. */
  readonly circuits: readonly { readonly name: string; readonly fingerprint: string }[];
  /** `unknown` for `replace`. */
  readonly init: InitMode;
  /** 0 but for `replace`. */
  readonly delay: number;
  readonly inputs: readonly NamePair[];
  readonly outputs: readonly NamePair[];
  readonly named: readonly NamedSignal[];
  /** AND gates of the problem that are no net. */
  readonly gates: readonly (readonly [Edge, Edge])[];
  /** For `replace`, by flip-flop of SPEC: its value in the first cycle, as a function of the warm-up. */
  readonly specStart: ReadonlyMap<string, Edge>;
  readonly stages: Proof;
}

/** An edge as the file spells it. */
export function wordOf(edge: Edge): string {
  return edge < 2 ? String(edge === 1) : `${edge & 1 ? '-' : ''}${edge >> 1}`;
}

export function mapStage(
  { depth, gates, equalities, clauses }: ProofStage,
  map: (edge: Edge) => Edge,
): ProofStage {
  return {
    depth,
    gates: gates.map(([left, right]) => [map(left), map(right)]),
    equalities: equalities.map(({ signal, replacement, kept }) => ({
      signal: map(signal),
      replacement: map(replacement),
      kept,
    })),
    clauses: clauses.map((clause) => clause.map(map)),
  };
}
