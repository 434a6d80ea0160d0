/** Loads the circuits as each kind of evidence needs them, and hands both to the checker. */
import type { Budget } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { InputError } from '../core/errors.js';
import { count } from '../core/words.js';
import { bind } from '../evidence/bind.js';
import { certificateParts } from '../evidence/certificate-parts.js';
import { parseCertificate } from '../evidence/certificate-reader.js';
import type { Discharge } from '../evidence/discharge.js';
import { discharge } from '../evidence/discharge.js';
import { factsParts } from '../evidence/facts-parts.js';
import { cnfOf } from '../evidence/obligations-cnf.js';
import type { Obligations, Part } from '../evidence/obligations.js';
import { recognize } from '../evidence/recognize.js';
import { replaceWitnessParts } from '../evidence/replace-witness.js';
import { judgePairTraces, judgePairWitness } from '../evidence/witness.js';
import { parseFacts } from '../facts/file.js';
import { isAigerWitness } from '../formats/aiger/witness.js';
import { writeDimacs } from '../formats/dimacs.js';
import { isReplaceWitness, parseReplaceWitness } from '../formats/replace-witness.js';
import { isPairWitness, parseWitness } from '../formats/witness.js';
import type { Netlist } from '../netlist/netlist.js';
import type { Claim } from '../report/check/claims.js';
import { certificateClaim, factsClaim, replaceWitnessClaim, witnessClaim } from '../report/check/claims.js';
import type { CheckResult, SolverName } from '../report/check/result.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import { loadMiniSat } from '../sat/minisat.js';
import type { Solver } from '../sat/solver.js';
import type { Finding } from '../sim/model-trace.js';
import { judgeTrace, parseModelTraces } from '../sim/model-trace.js';
import type { CommonArguments, Context } from './command.js';
import { disk } from './files/disk.js';
import { loadForWitness, withPhases } from './files/evidence-phases.js';
import { makeDirectory, readText, writeAtomically } from './files/access.js';
import { loadCircuit, loadCircuits } from './options/reading.js';
import type { PairArguments } from './options/pair.js';
import { loadPair, loadStrictPair } from './options/pair.js';

export interface CheckArguments extends Pick<PairArguments, 'match' | 'map'> {
  readonly evidence: string;
  readonly circuits: readonly string[];
  readonly solver: SolverName;
  readonly dimacs?: string;
}

type Arguments = CheckArguments & CommonArguments;

const kernel = (budget: Budget): Solver => new KernelSolver(budget);

/** `parts` makes the argument anew on each call. */
async function solve(
  claim: Claim,
  parts: () => Iterable<Part>,
  args: Arguments,
  budget: Budget,
): Promise<CheckResult> {
  const { solver, dimacs: folder } = args;
  const solvers =
    solver === 'kernel' ? { solver: kernel } : { solver: await loadMiniSat(), fallback: kernel };
  const write = ({ name }: Part, obligations: Obligations): string => {
    const path = disk().paths.join(folder ?? '', `${name}.cnf`);
    writeAtomically(path, writeDimacs(cnfOf(obligations)));
    return path;
  };
  let dimacs: string[] | undefined;
  let outcome: Discharge | undefined;
  const stopped = untilStopped(() => {
    // All are written first, so that another solver can take over after a timeout.
    if (folder !== undefined) {
      makeDirectory(folder);
      dimacs = Array.from(parts(), (part) => write(part, part.attempts[0]()));
    }
    outcome = discharge(parts(), { ...solvers, onRetry: folder === undefined ? undefined : write }, budget);
  });
  if (outcome === undefined) return { claim, dimacs, stopped };
  const { failure, ...effort } = outcome;
  return { claim, failure, dimacs, solving: { solver, ...effort } };
}

function requireCircuits({ evidence, circuits }: Arguments, what: string, names: readonly string[]): void {
  if (circuits.length === names.length) return;
  throw new InputError(
    `${what} is about ${count(names.length, 'circuit')}, not ${circuits.length}`,
    `Run "seqsat check ${evidence} ${names.join(' ')}".`,
    { file: evidence },
  );
}

function checkCertificate(text: string, args: Arguments, context: Context): Promise<CheckResult> {
  const certificate = parseCertificate(text, args.evidence);
  const netlists = loadCircuits(args.circuits, 'declared', context);
  const circuits = args.circuits.map((file, index) => ({ file, netlist: netlists[index] }));
  const bound = bind(
    certificate,
    args.evidence,
    circuits,
    args.typedFlags.includes('init') ? args.init : certificate.init,
    context.reading.ignoredPorts,
  );
  return solve(certificateClaim(bound), () => certificateParts(bound, context.budget), args, context.budget);
}

function checkFacts(text: string, args: Arguments, context: Context): Promise<CheckResult> {
  requireCircuits(args, 'a facts file', ['CIRCUIT']);
  const netlist = loadCircuit(args.circuits[0], args.init, context);
  const facts = parseFacts(text, args.evidence, netlist);
  const claim = factsClaim(netlist, args.init, facts);
  return solve(claim, () => factsParts(netlist, facts, context.budget), args, context.budget);
}

function checkReplaceWitness(text: string, args: Arguments, context: Context): Promise<CheckResult> {
  requireCircuits(args, 'a witness of replace', ['SPEC', 'IMPL']);
  const pair = loadStrictPair(
    { ...args, spec: args.circuits[0], impl: args.circuits[1] },
    args.init,
    context,
  );
  const witness = parseReplaceWitness(text, args.evidence);
  const parts = replaceWitnessParts(pair, witness, args.evidence);
  return solve(replaceWitnessClaim(witness), () => parts, args, context.budget);
}

function checkWitness(text: string, args: Arguments, context: Context): CheckResult | Promise<CheckResult> {
  const { evidence: file, circuits, init } = args;
  const resultOf = (netlists: readonly Netlist[], findings: readonly Finding[]): CheckResult => {
    if (args.dimacs !== undefined)
      context.note('--dimacs writes nothing: this witness is checked by a replay');
    const claim = witnessClaim(netlists, init, findings);
    return { claim, failure: findings.find(({ valid }) => !valid)?.reason };
  };
  const isTrace = isAigerWitness(text);
  if (!isTrace && isReplaceWitness(text, file)) return checkReplaceWitness(text, args, context);
  if (isTrace ? circuits.length === 1 : !isPairWitness(text, file)) {
    requireCircuits(args, 'a witness of prove', ['MODEL']);
    const netlist = loadForWitness(
      text,
      file,
      context,
      (reading) => loadCircuit(circuits[0], init, reading),
      (each) => each,
    );
    const traces = parseModelTraces(text, file, netlist);
    return resultOf(
      [netlist],
      traces.map((trace) => judgeTrace(netlist, trace)),
    );
  }
  requireCircuits(args, 'a witness of equiv', ['SPEC', 'IMPL']);
  const files = { ...args, spec: circuits[0], impl: circuits[1] };
  const pair = loadForWitness(
    text,
    file,
    context,
    (reading) => loadPair(files, init, reading),
    ({ spec }) => spec,
  );
  const findings = isTrace
    ? judgePairTraces(pair, text, file)
    : [judgePairWitness(pair, parseWitness(text, file), file)];
  return resultOf([pair.spec, pair.impl], findings);
}

export async function checkEvidence(args: Arguments, context: Context): Promise<CheckResult> {
  const text = readText(args.evidence);
  const kind = recognize(text, args.evidence);
  if (kind !== 'witness' && args.typedFlags.some((flag) => flag === 'match' || flag === 'map'))
    context.note('--match and --map apply only to a witness; a certificate has its own pairing');
  const check = { certificate: checkCertificate, facts: checkFacts, witness: checkWitness }[kind];
  const remind = (): void => {
    if (kind !== 'certificate')
      context.note('if the file was written under --tie, --reset or --ignore-port, give the same flags here');
  };
  let result: CheckResult;
  try {
    result = await check(text, args, context);
  } catch (error) {
    if (!(error instanceof InputError) || error.place.file !== args.evidence) throw error;
    // Evidence that does not fit may have been made under --phases.
    try {
      result = await check(text, args, { ...withPhases(context), note: () => undefined });
    } catch (again) {
      if (!(again instanceof InputError)) throw again;
      remind();
      throw error;
    }
  }
  if (result.failure !== undefined) remind();
  return result;
}
