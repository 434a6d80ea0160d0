/** Reads a `statetable` that describes a plain latch, as those of integrated clock gates do. */
import { range } from '../../core/arrays.js';
import type { Statement } from './scanner.js';

const MAX_INPUTS = 8;

interface TableLatch {
  readonly node: string;
  /** Liberty expressions over the table's inputs. */
  readonly enable: string;
  readonly data: string;
}

interface Row {
  /** `L`, `H` or `-` for each input. */
  readonly inputs: readonly string[];
  /** `L`, `H`, `N` for no change, or anything else for unknown. */
  readonly next: string;
}

/** Undefined unless there is one node, which one input at one level holds and the others otherwise set. */
export function latchOfTable({ values }: Statement, table: string): TableLatch | undefined {
  if (values.length !== 2) return undefined;
  const [inputs, nodes] = values.map(wordsOf);
  const rows = rowsOf(table, inputs.length);
  if (nodes.length !== 1 || inputs.length > MAX_INPUTS || rows === undefined) return undefined;

  const level = (assignment: number, input: number): string => ((assignment >> input) & 1 ? 'H' : 'L');
  // The first row that fits counts.
  const next = range(1 << inputs.length).map(
    (assignment) =>
      rows.find((row) => row.inputs.every((entry, i) => entry === '-' || entry === level(assignment, i)))
        ?.next,
  );
  if (!next.every((value) => value === 'L' || value === 'H' || value === 'N')) return undefined;

  const literal = (assignment: number, i: number): string =>
    (level(assignment, i) === 'H' ? '' : '!') + inputs[i];
  const open = next.findIndex((value) => value !== 'N');
  const gate = inputs.findIndex((_, i) =>
    next.every((value, assignment) => (value !== 'N') === (level(assignment, i) === level(open, i))),
  );
  if (open < 0 || gate < 0) return undefined;
  const products = next.flatMap((value, assignment) =>
    value === 'H' ? inputs.map((_, i) => (i === gate ? '1' : literal(assignment, i))).join(' & ') : [],
  );
  return { node: nodes[0], enable: literal(open, gate), data: ['0', ...products].join(' | ') };
}

function wordsOf(text: string): string[] {
  return text.match(/[^\s\\]+/g) ?? [];
}

/** Undefined if a row has an edge or reads the present state. `L/H` and `H/L` stand for two rows. */
function rowsOf(table: string, width: number): Row[] | undefined {
  const rows: Row[] = [];
  for (const text of table.toUpperCase().split(',')) {
    const fields = text.split(':').map(wordsOf);
    if (fields.length !== 3) return undefined;
    const [inputs, present, next] = fields;
    const isPlain = inputs.every((entry) => /^([LH-]|L\/H|H\/L)$/.test(entry));
    if (!isPlain || inputs.length !== width || present.join() !== '-' || next.length !== 1) return undefined;
    // The next value can follow only one such input.
    const varying = inputs.filter((entry) => entry.includes('/')).length;
    if (varying > 1 || (varying === 0 && next[0].includes('/'))) return undefined;
    for (const side of [0, -1]) {
      const choose = (entry: string): string => entry.split('/').at(side) ?? entry;
      rows.push({ inputs: inputs.map(choose), next: choose(next[0]) });
    }
  }
  return rows;
}
