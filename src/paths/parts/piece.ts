/** What a thread has settled of one part, and the form that a checkpoint keeps it in. */
import type { Trace } from '../../cnf/unrolling.js';
import { fieldsOf, isDigits } from '../../core/records.js';
import type { Bit } from '../../core/types.js';
import type { Netlist } from '../../netlist/netlist.js';

/** Every fault from `from` up to `to` has been tried. Those that are not counted are undecided. */
export interface Piece<Detail> {
  from: bigint;
  to: bigint;
  testable: bigint;
  untestable: bigint;
  /** As JSON. */
  detail: Detail;
}

export function recordOf({ from, to, testable, untestable, detail }: Piece<unknown>): object {
  return { from: `${from}`, to: `${to}`, testable: `${testable}`, untestable: `${untestable}`, detail };
}

/** Undefined unless the record has the shape of a piece, with counts that fit. */
export function pieceOf(record: unknown): Piece<unknown> | undefined {
  const fields = fieldsOf(record);
  const numbers = [fields.from, fields.to, fields.testable, fields.untestable];
  if (!numbers.every(isDigits)) return undefined;
  const [from, to, testable, untestable] = numbers.map(BigInt);
  if (from >= to || testable + untestable > to - from) return undefined;
  return { from, to, testable, untestable, detail: fields.detail };
}

/** The bits of the start state, then those of each cycle's inputs, with a space between. */
export function packTest({ start, inputs }: Trace): string {
  return [start, ...inputs].map((bits) => bits.join('')).join(' ');
}

export function unpackTest(text: string): Trace {
  const [start, ...inputs] = text.split(' ').map((word) => {
    const bits: Bit[] = [];
    for (let i = 0; i < word.length; i++) bits.push((word.charCodeAt(i) & 1) as Bit);
    return bits;
  });
  return { start, inputs };
}

export function isPackedTest(json: unknown, { flipFlops, inputs }: Netlist): json is string {
  if (typeof json !== 'string' || /[^01 ]/.test(json)) return false;
  const [start, ...vectors] = json.split(' ');
  return start.length === flipFlops.length && vectors.every(({ length }) => length === inputs.length);
}
