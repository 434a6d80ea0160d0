// The decision order. Variables of recent conflicts wait in a heap, by activity. All others are taken in
// the order of the cone, so a question without conflicts never pays for the heap.
import { Vector } from '../vector';
import { Variable, isAssigned, variable } from './state';

const DECAY: f64 = 0.95;
const HARD_DECAY: f64 = 0.9;
/** A variable leaves the heap for good once its activity is this far below that of a fresh bump. */
const COLD: f64 = 1e-20;

@unmanaged
class Order {
  increment: f64;
  coldBelow: f64;
  /** Every variable of the cone from here on is assigned. */
  cursor: i32;
  /** The heap is passed over. It is in a run of questions that had no conflict, until this one has. */
  calm: bool;
}

export const order = changetype<Order>(memory.data(offsetof<Order>(), 8));
/** The variables that the question depends on. `cone.ts` keeps it. */
export const cone = changetype<Vector>(memory.data(12, 4));
const heap = changetype<Vector>(memory.data(12, 4));

export function initOrder(): void {
  order.increment = 1;
  order.coldBelow = COLD;
}

// @inline
function place(index: i32, position: i32): void {
  heap.set(position, index);
  variable(index).heapIndex = position;
}

function siftUp(index: i32, position: i32): void {
  const activity = variable(index).activity;
  while (position > 0) {
    const parent = heap.at((position - 1) >> 1);
    if (variable(parent).activity >= activity) break;
    place(parent, position);
    position = (position - 1) >> 1;
  }
  place(index, position);
}

function popHeap(): void {
  variable(heap.at(0)).heapIndex = -1;
  const index = heap.pop();
  const size = heap.size;
  if (size == 0) return;
  const activity = variable(index).activity;
  let position = 0;
  for (let child = 1; child < size; child = 2 * position + 1) {
    if (child + 1 < size) {
      child += <i32>(variable(heap.at(child + 1)).activity > variable(heap.at(child)).activity);
    }
    if (variable(heap.at(child)).activity <= activity) break;
    place(heap.at(child), position);
    position = child;
  }
  place(index, position);
}

/** Precondition: the variable is unassigned and in the cone. Postcondition: `nextVariable` will find it. */
// @inline
export function offer(index: i32, record: Variable): void {
  order.cursor = max(order.cursor, record.coneIndex + 1);
  if (record.heapIndex < 0 && record.activity > order.coldBelow) {
    heap.push(index);
    siftUp(index, heap.size - 1);
  }
}

// @inline
export function bump(index: i32, record: Variable): void {
  record.activity += order.increment;
  if (record.heapIndex >= 0) siftUp(index, record.heapIndex);
}

export function decay(variableCount: i32, hard: bool): void {
  order.calm = false;
  order.increment *= hard ? 1 / HARD_DECAY : 1 / DECAY;
  if (order.increment > 1e200) {
    for (let index = 0; index < variableCount; index++) variable(index).activity *= 1e-200;
    order.increment *= 1e-200;
  }
  order.coldBelow = order.increment * COLD;
}

/** The unassigned variable of the cone to decide next, or -1 when there is none. */
export function nextVariable(): i32 {
  while (heap.size > 0 && !order.calm) {
    const index = heap.at(0);
    if (!isAssigned(index << 1) && variable(index).coneIndex >= 0) return index;
    popHeap();
  }
  let cursor = min(order.cursor, cone.size);
  while (cursor > 0 && isAssigned(cone.at(cursor - 1) << 1)) cursor--;
  order.cursor = cursor;
  return cursor == 0 ? -1 : cone.at(cursor - 1);
}
