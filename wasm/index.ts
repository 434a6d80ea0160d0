// The kernel's exports. `src/kernel/exports.ts` states their types for the JavaScript side.
export { allocateZeros, reset } from './memory';
export { beginInput, outputAddress } from './vector';

export {
  addClause,
  addLemma,
  addToGroup,
  defineAnd,
  defineMux,
  initSolver,
  newGroup,
  newVariable,
  retract,
  variableCount,
  widenGroup,
} from './solver/formula';
export {
  failedAssumptions,
  limitsSpent,
  setAssumptions,
  setLimits,
  solve,
  ticksSpent,
} from './solver/search';
export { setPatience } from './solver/upkeep';
export { justification, modelValue, shufflePhases, support } from './solver/model';
export { isImplied, probe, trailFrom } from './solver/probe';

export {
  clock,
  evaluate,
  firstRaised,
  initSimulator,
  randomizeInputs,
  randomizeLanes,
  randomizeNode,
  seedSimulator,
  stirInputs,
} from './sim/simulator';
export { evaluateAssuming, refine } from './sim/classes';
export {
  addCandidates,
  assumeCandidates,
  clearCandidates,
  countOnes,
  filterCandidates,
  neverWith,
  recordSample,
} from './sim/candidates';

export { consequences, initWindow, windowTicks } from './learn/window';
export { addToWindow, isContradicted, takeLearned } from './learn/record';
export { initContrapositives, learnContrapositives, learnKnown, probeLiteral } from './learn/contrapositive';
export {
  beginBackward,
  clausesMet,
  clausesSplit,
  clausesUseful,
  learnBackward,
  markWindow,
  rewindWindow,
} from './learn/backward';
