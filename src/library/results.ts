/** What calls give. The types name the keys that most callers need; the command's page has the rest. */

export type Verdict = 'proved' | 'refuted' | 'undecided';

export type StopReason = 'timeout' | 'cancelled' | 'memory';

/** By net name. */
export type Values<Value = 0 | 1> = Readonly<Record<string, Value>>;

export interface Result<Keys> {
  /** What the command prints under `--json`. */
  readonly json: Keys & { readonly stopped?: StopReason; readonly [key: string]: unknown };
  /** What it prints otherwise. The wording may change. */
  readonly text: string;
  /** What it says on stderr. */
  readonly remarks: readonly string[];
  /** What it wrote, by the names in the options. */
  readonly files: ReadonlyMap<string, Uint8Array<ArrayBuffer>>;
}

export interface Counterexample {
  /** Counted from 0. */
  readonly cycle: number;
  readonly output: string;
  /** One for each cycle. */
  readonly inputs: readonly Values[];
  readonly [key: string]: unknown;
}

export interface VerdictJson {
  readonly verdict: Verdict;
}

export interface ProofJson extends VerdictJson {
  readonly counterexample?: Counterexample;
}

export interface ReplaceJson extends VerdictJson {
  readonly delay?: number | null;
}

export interface LearnJson {
  readonly learned: number;
}

export interface MineJson {
  readonly candidates: number;
  readonly proved: number;
}

export interface FactsJson {
  readonly total: number;
  readonly facts: readonly {
    readonly scope: string;
    readonly cycles?: number;
    readonly clause: readonly { readonly net: string; readonly value: 0 | 1; readonly frame: number }[];
  }[];
}

/** A number of paths above 2^53 is a string of digits. */
export interface TallyJson<Count = number> {
  readonly total: Count;
  readonly testable: Count;
  readonly untestable: Count;
  readonly undecided: Count;
}

export interface InfoJson {
  readonly inputs: number;
  readonly outputs: number;
  readonly flipFlops: number;
  readonly gates: number;
}

export interface SimJson {
  /** One for each cycle. */
  readonly outputs: readonly Values<0 | 1 | 'x'>[];
}

export interface SatJson {
  readonly result: 'satisfiable' | 'unsatisfiable' | 'unknown';
  /** A DIMACS literal for each variable. */
  readonly model?: readonly number[];
}
