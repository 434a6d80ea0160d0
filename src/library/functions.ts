/** One function for each command. */
import { undecided, unknownAnswer } from '../commands/stopped.js';
import { call } from './call.js';
import type {
  BridgesOptions,
  CheckOptions,
  CircuitOptions,
  CommonOptions,
  EquivOptions,
  FactsOptions,
  FaultsOptions,
  LearnOptions,
  MineOptions,
  OutputName,
  PathsOptions,
  ProveOptions,
  ReplaceOptions,
  SatOptions,
  SimOptions,
  Source,
} from './options.js';
import type {
  FactsJson,
  InfoJson,
  LearnJson,
  MineJson,
  ProofJson,
  ReplaceJson,
  Result,
  SatJson,
  SimJson,
  TallyJson,
  VerdictJson,
} from './results.js';

/** Proves that two circuits agree in every cycle from reset, or shows where they differ. */
export function equiv(spec: Source, impl: Source, options: EquivOptions = {}): Promise<Result<ProofJson>> {
  return call('equiv', { spec, impl }, options, undecided);
}

/** Proves that `impl` can stand in for `spec` from any power-up state, some cycles after power-up. */
export function replace(
  spec: Source,
  impl: Source,
  options: ReplaceOptions = {},
): Promise<Result<ReplaceJson>> {
  return call('replace', { spec, impl }, options, undecided);
}

/** Proves that no bad-state property is ever 1, or shows a run in which one is. */
export function prove(model: Source, options: ProveOptions = {}): Promise<Result<ProofJson>> {
  return call('prove', { model }, options, undecided);
}

/** Checks a certificate, a witness or a facts file against its circuits. */
export function check(
  evidence: Source,
  circuits: readonly Source[],
  options: CheckOptions = {},
): Promise<Result<VerdictJson>> {
  return call('check', { evidence, circuits }, options, undecided);
}

/** Learns constants and implications that hold whatever the start state is. */
export function learn(circuit: Source, options: LearnOptions = {}): Promise<Result<LearnJson>> {
  return call('learn', { circuit }, options);
}

/** Finds clauses that hold in every reachable state, and proves them by induction. */
export function mine(circuit: Source, options: MineOptions = {}): Promise<Result<MineJson>> {
  return call('mine', { circuit }, options);
}

/** Lists the facts that `learn` or `mine` stored. */
export function facts(file: Source, options: FactsOptions = {}): Promise<Result<FactsJson>> {
  return call('facts', { file }, options);
}

/** Finds tests for path delay faults, or proves that there are none. */
export function paths(
  circuit: Source,
  options: PathsOptions = {},
): Promise<Result<TallyJson<number | string>>> {
  return call('paths', { circuit }, options);
}

/** Finds tests for stuck-at faults, or proves that there are none. */
export function faults(circuit: Source, options: FaultsOptions = {}): Promise<Result<TallyJson>> {
  return call('faults', { circuit }, options);
}

/** Finds tests for bridging faults, or proves that there are none. It needs `list` or `sample`. */
export function bridges(circuit: Source, options: BridgesOptions): Promise<Result<TallyJson>> {
  return call('bridges', { circuit }, options);
}

/** Joins the `json` of all shards, each as JSON text. It has the keys of the sharded command. */
export function merge(
  results: readonly Source[],
  options: CommonOptions = {},
): Promise<Result<Partial<ProofJson & TallyJson<number | string>>>> {
  return call('merge', { results }, options);
}

/** Tells what was read from a circuit. */
export function info(circuit: Source, options: CircuitOptions = {}): Promise<Result<InfoJson>> {
  return call('info', { circuit }, options);
}

/** Writes a circuit in the format of the extension of `out`. */
export function convert(
  circuit: Source,
  out: OutputName,
  options: CircuitOptions = {},
): Promise<Result<unknown>> {
  return call('convert', { in: circuit }, { ...options, out } as CircuitOptions);
}

/** Simulates a circuit on vectors or on a counterexample. */
export async function sim(circuit: Source, options: SimOptions): Promise<Result<SimJson>> {
  // Elsewhere, this option names a file to write.
  const { witness, ...rest } = options;
  return call('sim', { circuit, ...(witness !== undefined && { witness }) }, rest);
}

/** Solves a formula in DIMACS CNF. */
export function sat(formula: Source, options: SatOptions = {}): Promise<Result<SatJson>> {
  return call('sat', { file: formula }, options, unknownAnswer);
}
