/** The kernel's functions, which `wasm/` documents. Truth values come back as 0 or 1. */

/** A byte offset in the kernel's memory. It arrives as a signed number. */
export type Address = number;

export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  reset(): void;
  allocateZeros(bytes: number): Address;
  beginInput(size: number): Address;
  outputAddress(): Address;

  initSolver(): void;
  newVariable(): number;
  variableCount(): number;
  defineAnd(): number;
  defineMux(): number;
  addClause(): void;
  addLemma(): void;
  newGroup(): number;
  addToGroup(group: number): void;
  widenGroup(group: number): void;
  retract(group: number): void;
  setAssumptions(): void;
  setLimits(conflicts: number, propagations: number): void;
  setPatience(conflicts: number): void;
  limitsSpent(): number;
  ticksSpent(): number;
  solve(ticks: number): number;
  failedAssumptions(): number;
  modelValue(lit: number): number;
  justification(): number;
  support(): number;
  shufflePhases(seed: number): void;
  probe(): number;
  trailFrom(level: number): number;
  isImplied(lit: number): number;

  initSimulator(
    nodeCount: number,
    words: Address,
    fanins: Address,
    inputCount: number,
    inputs: Address,
    latchCount: number,
    latches: Address,
  ): void;
  seedSimulator(seed: number): void;
  randomizeNode(node: number): void;
  randomizeInputs(): void;
  randomizeLanes(spared: Address): void;
  stirInputs(): void;
  evaluate(): void;
  clock(): void;
  firstRaised(edges: Address, count: number): number;
  refine(leaders: Address, lanes: Address): number;
  evaluateAssuming(leaders: Address, freeLatches: boolean, lanes: Address): void;
  clearCandidates(): void;
  addCandidates(): void;
  assumeCandidates(lanes: Address): void;
  filterCandidates(lanes: Address): number;
  recordSample(table: Address, samples: number, sample: number): void;
  countOnes(table: Address, samples: number, edge: number): number;
  neverWith(table: Address, samples: number, nodes: Address, count: number): number;

  initWindow(stride: number, netLiterals: number, frames: number): void;
  windowTicks(): number;
  addToWindow(areFacts: boolean): void;
  isContradicted(): number;
  consequences(lit: number): number;
  takeLearned(): number;
  learnKnown(a: number, b: number, c: number): void;
  probeLiteral(lit: number): number;
  initContrapositives(): void;
  learnContrapositives(lit: number): number;
  beginBackward(first: number, second: number, filter: number): number;
  learnBackward(ticks: number): number;
  markWindow(): void;
  rewindWindow(homeFrom: number, homeTo: number): void;
  clausesMet(): number;
  clausesSplit(): number;
  clausesUseful(): number;
}
