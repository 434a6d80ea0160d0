/**
 * What calls take: the flags of the command line, in camel case and with the same defaults. A file to read is a
 * `Source`, and a file to write is an `OutputName`.
 */

/** The name tells the format by its extension, and stands in messages. */
export interface NamedSource {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** The content of a file, never its path. Without a name, the content tells the format. */
export type Source = string | Uint8Array | NamedSource;

/** A key of the result's `files`. Its extension chooses the format, as on the command line. */
export type OutputName = string;

export interface Progress {
  /** What the analysis is doing, in a few words. */
  readonly stage: string;
  readonly done: number;
  /** 0 or infinite if it is not known. */
  readonly total: number;
}

export interface CommonOptions {
  /** Stops the call as Ctrl-C stops the command. */
  readonly signal?: AbortSignal;
  /** Is called at most ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** In seconds from the call. */
  readonly timeout?: number;
  readonly seed?: number;
  /** The most threads that work at once. A browser has one. */
  readonly jobs?: number;
}

export interface CircuitOptions extends CommonOptions {
  readonly init?: 'declared' | 'zero' | 'unknown';
  /** Liberty libraries. */
  readonly lib?: readonly Source[];
  /** More files of modules. */
  readonly include?: readonly Source[];
  /** Files that are read only where a circuit names them, as Verilog's include and BLIF's search do. */
  readonly files?: readonly NamedSource[];
  readonly top?: readonly string[];
  /** An SDC file. */
  readonly clocks?: Source;
  readonly phases?: boolean;
  /** Each is `NET=VALUE`. */
  readonly tie?: readonly string[];
  /** Each is `NET` or `NET=0`. */
  readonly reset?: readonly string[];
  readonly resetCycles?: number;
  readonly ignorePort?: readonly string[];
}

export interface AnalysisOptions extends CircuitOptions {
  /** Goes on from this content, which may be empty. If it grows, it comes back in `files` under its name. */
  readonly checkpoint?: NamedSource;
}

export interface PairOptions {
  readonly match?: 'name' | 'position';
  readonly map?: Source;
}

export interface ProveOptions extends AnalysisOptions {
  readonly all?: boolean;
  readonly facts?: Source;
  /** `I/N`. */
  readonly shard?: string;
  readonly certificate?: OutputName;
  readonly witness?: OutputName;
  readonly testbench?: OutputName;
  readonly report?: OutputName;
  readonly vcd?: OutputName;
  readonly junit?: OutputName;
}

export interface EquivOptions extends ProveOptions, PairOptions {
  readonly miter?: OutputName;
}

export interface ReplaceOptions extends AnalysisOptions, PairOptions {
  readonly maxDelay?: number;
  readonly certificate?: OutputName;
  readonly report?: OutputName;
  readonly vcd?: OutputName;
  readonly junit?: OutputName;
}

export interface CheckOptions extends CircuitOptions, PairOptions {
  readonly solver?: 'minisat' | 'kernel';
  /** The folder with which the names of the formulas in `files` begin. */
  readonly dimacs?: string;
  readonly junit?: OutputName;
}

export interface LearnOptions extends AnalysisOptions {
  readonly frames?: number;
  readonly filter?: 'none' | 'static' | 'dynamic' | 'combined';
  readonly nodes?: 1 | 2;
  readonly maxFacts?: number;
  readonly facts?: Source;
  readonly output?: OutputName;
  readonly report?: OutputName;
}

export interface MineOptions extends AnalysisOptions {
  readonly depth?: number;
  readonly maxSize?: number;
  readonly effort?: number;
  readonly facts?: Source;
  readonly output?: OutputName;
  readonly report?: OutputName;
}

export interface FactsOptions extends CommonOptions {
  readonly net?: string;
  readonly limit?: number;
  readonly sva?: boolean;
  readonly output?: OutputName;
}

/** What `paths`, `faults` and `bridges` share. */
export interface TestOptions extends AnalysisOptions {
  readonly facts?: Source;
  readonly list?: Source;
  /** `I/N`. */
  readonly shard?: string;
  readonly output?: OutputName;
  readonly tests?: OutputName;
  readonly report?: OutputName;
}

export interface PathsOptions extends TestOptions {
  readonly constraints?: 'none' | 'unroll' | 'static' | 'inductive' | 'exact';
  readonly frames?: number;
  readonly through?: string;
  readonly longest?: number;
  readonly longestTestable?: number;
  readonly delays?: Source;
  readonly sample?: number;
  readonly segments?: number;
  readonly study?: boolean;
  readonly explain?: boolean;
}

export interface FaultsOptions extends TestOptions {
  readonly scan?: boolean;
  readonly threeValued?: boolean;
  readonly method?:
    | 'closure'
    | 'fires'
    | 'recursive'
    | 'pairs'
    | 'impossible'
    | 'any-frame'
    | 'necessary'
    | 'recurrence'
    | 'sat';
  readonly depth?: number;
  readonly frames?: number;
  readonly effort?: number;
  readonly study?: boolean;
  readonly select?: 'untestable' | 'testable' | 'undecided' | 'remaining' | 'all';
  readonly removeRedundant?: boolean;
}

export interface BridgesOptions extends TestOptions {
  readonly sample?: number;
  readonly model?: 'wired-and' | 'wired-or' | 'dominant' | 'dominant-0' | 'dominant-1' | 'all';
  readonly scan?: boolean;
  readonly effort?: number;
}

/** Exactly one of `vectors` and `witness` is needed. */
export interface SimOptions extends CircuitOptions {
  readonly vectors?: Source;
  readonly witness?: Source;
  readonly side?: 'spec' | 'impl';
  readonly vcd?: OutputName;
}

export interface SatOptions extends CommonOptions {
  readonly solver?: 'kernel' | 'minisat';
}
