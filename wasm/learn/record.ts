// How clauses enter the window, and how the learned ones leave it. Whatever the window implies also holds
// any number of cycles later, since its first frame may be in any state. So each clause is repeated in the
// later frames, and never in earlier ones.
import { Vector, input, output } from '../vector';
import { FACT, addFromHereOn, clauses, enforceFrom } from './window';

/** Each clause is its size and then its literals. */
const learned = changetype<Vector>(memory.data(12, 4));
const contradicted: usize = memory.data(4, 4);

/** `input` holds clauses, each its size and then its literals. Only those of gates are ever split. */
export function addToWindow(areFacts: bool): void {
  const first = clauses.size;
  for (let at = 0; at < input.size; at += input.at(at) + 1) {
    addFromHereOn(input, at + 1, at + 1 + input.at(at), areFacts ? FACT : 0);
  }
  settle(first);
}

/** Precondition: nothing is assumed. Derives the constants that the clauses from offset `first` on give. */
export function settle(first: i32): void {
  if (!enforceFrom(first)) store<bool>(contradicted, true);
}

/** Only a false fact from outside can bring this about. The window is of no use then. */
export function isContradicted(): bool {
  return load<bool>(contradicted);
}

/** Records the clause of those of the three that are not -1. `enforceFrom` must follow. */
export function record(a: i32, b: i32, c: i32): void {
  const head = learned.size;
  learned.push(0);
  if (a >= 0) learned.push(a);
  if (b >= 0) learned.push(b);
  if (c >= 0) learned.push(c);
  learned.set(head, learned.size - head - 1);
  addFromHereOn(learned, head + 1, learned.size, FACT);
}

/** Precondition: nothing is assumed. `b` and `c` may be -1. */
export function recordAndSettle(a: i32, b: i32, c: i32): void {
  const first = clauses.size;
  record(a, b, c);
  settle(first);
}

/** Moves the clauses recorded since the last call to `output`, and returns its length. */
export function takeLearned(): i32 {
  output.size = 0;
  for (let i = 0; i < learned.size; i++) output.push(learned.at(i));
  learned.size = 0;
  return output.size;
}
