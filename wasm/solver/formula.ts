// What the caller states: variables, gates, clauses and retractable groups. Literal lists come in `input`.
import { allocateZeros, enlarge, release } from '../memory';
import { Vector, input } from '../vector';
import { insert, normalize } from './clauses';
import { leaveCone, pin } from './cone';
import { initOrder } from './order';
import { backtrack } from './propagate';
import { recycled, retired } from './reduce';
import { leaveSearch } from './simplify';
import {
  AND,
  FIRST_CLAUSE,
  FREE,
  GROUP,
  MUX,
  NO_REASON,
  OUTSIDE,
  arena,
  isAssigned,
  setTrue,
  setUnassigned,
  state,
  trail,
  variable,
  variableOf,
} from './state';

const scratch = changetype<Vector>(memory.data(12, 4));

/** Postcondition: there is one variable, and it is false. */
export function initSolver(): void {
  initOrder();
  arena.reserve(1024);
  arena.size = FIRST_CLAUSE >> 2;
  scratch.push(newVariable() ^ 1);
  insert(scratch);
}

function growVariables(): void {
  const old = <usize>state.variableCapacity;
  const capacity = max<usize>(256, 2 * old);
  state.variables = enlarge(state.variables, old << 5, capacity << 5);
  state.values = enlarge(state.values, old << 1, capacity << 1);
  state.watches = enlarge(state.watches, old << 5, capacity << 5);
  trail.reserve(<i32>capacity);
  state.variableCapacity = <i32>capacity;
}

/** Returns its positive literal. */
export function newVariable(): i32 {
  if (state.variableCount == state.variableCapacity) growVariables();
  const index = state.variableCount++;
  const record = variable(index);
  for (let offset: usize = 0; offset < 32; offset += 16) {
    v128.store(changetype<usize>(record) + offset, i32x4.splat(0));
    v128.store(state.watches + ((<usize>index) << 5) + offset, i32x4.splat(0));
  }
  record.heapIndex = -1;
  record.coneIndex = -1;
  record.phase = 1;
  record.kind = FREE;
  setUnassigned(index, OUTSIDE);
  return index << 1;
}

export function variableCount(): i32 {
  return state.variableCount;
}

function newGate(kind: u8): i32 {
  leaveSearch();
  const gate = newVariable();
  const reads = changetype<Vector>(allocateZeros(12));
  for (let i = 0; i < input.size; i++) reads.push(input.at(i));
  variableOf(gate).kind = kind;
  variableOf(gate).reads = changetype<usize>(reads);
  return gate;
}

/** Literal 0 is false, so it stands for "no third literal". */
function addShort(a: i32, b: i32, c: i32): void {
  scratch.size = 0;
  scratch.push(a);
  scratch.push(b);
  scratch.push(c);
  if (normalize(scratch)) insert(scratch);
}

export function defineAnd(): i32 {
  const gate = newGate(AND);
  for (let i = 0; i < input.size; i++) {
    addShort(gate ^ 1, input.at(i), 0);
    input.set(i, input.at(i) ^ 1);
  }
  input.push(gate);
  if (normalize(input)) insert(input);
  return gate;
}

/** `input` is select, high, low. */
export function defineMux(): i32 {
  const gate = newGate(MUX);
  const select = input.at(0);
  for (let sign = 0; sign < 2; sign++) {
    const high = input.at(1) ^ sign;
    const low = input.at(2) ^ sign;
    const output = gate ^ sign ^ 1;
    addShort(output, select ^ 1, high);
    addShort(output, select, low);
    addShort(output, high, low);
  }
  return gate;
}

export function addClause(): void {
  leaveSearch();
  if (!normalize(input)) return;
  for (let i = 0; i < input.size; i++) pin(input.at(i));
  insert(input);
}

/** Adds a clause that widens no cone. A model need satisfy it only where the cone has all its variables. */
export function addLemma(): void {
  leaveSearch();
  if (normalize(input)) insert(input);
}

export function newGroup(): i32 {
  const group = recycled.size > 0 ? recycled.pop() : newVariable();
  variableOf(group).kind = GROUP;
  variableOf(group).reads = allocateZeros(12);
  return group;
}

export function addToGroup(group: i32): void {
  leaveSearch();
  input.push(group ^ 1);
  if (!normalize(input)) return;
  widenGroup(group);
  insert(input);
}

/** Makes the variables of `input` part of the group's cone. */
export function widenGroup(group: i32): void {
  leaveSearch();
  leaveCone(group);
  const reads = changetype<Vector>(variableOf(group).reads);
  if (reads.size + input.size > reads.capacity) dropRepeats(reads);
  for (let i = 0; i < input.size; i++) reads.push(input.at(i));
}

/** Postcondition: each variable is there once, and there is room for as many again. */
function dropRepeats(lits: Vector): void {
  let kept = 0;
  for (let i = 0; i < lits.size; i++) {
    const record = variableOf(lits.at(i));
    if (record.seen == 0) lits.set(kept++, lits.at(i));
    record.seen = 1;
  }
  lits.size = kept;
  for (let i = 0; i < kept; i++) variableOf(lits.at(i)).seen = 0;
  lits.reserve(2 * kept);
}

/** No clause has the group's positive literal, so making it false implies nothing and needs no trail. */
export function retract(group: i32): void {
  leaveSearch();
  leaveCone(group);
  const record = variableOf(group);
  if (isAssigned(group) && record.level > 0) backtrack(record.level - 1);
  setTrue(group ^ 1);
  record.level = 0;
  record.reason = NO_REASON;
  changetype<Vector>(record.reads).free();
  release(record.reads, 12);
  record.reads = 0;
  record.kind = FREE;
  retired.push(group);
}
