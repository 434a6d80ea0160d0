/** A counterexample's inputs and start values, as a table and as JSON. */
import { range } from '../core/arrays.js';
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import { count, shortList } from '../core/words.js';
import type { Netlist } from '../netlist/netlist.js';
import { phaseCell, phaseHeading } from './phases.js';
import { formatTable } from './table.js';

const MAX_ROWS = 24;
const MAX_INPUT_COLUMNS = 16;

interface ShownRun {
  /** By cycle, then by input. */
  readonly inputs: readonly (readonly Bit[])[];
  /** The inputs to show if there is no room for all. */
  readonly relevantInputs: readonly number[];
}

interface Column {
  readonly name: string;
  /** By cycle. */
  readonly values: readonly Bit[];
}

/** The last cycles of a run of `netlist`, with `remark` next to the very last. */
export function traceLines(
  netlist: Netlist,
  { inputs, relevantInputs }: ShownRun,
  observed: readonly Column[],
  remark: string,
): string[] {
  const width = netlist.inputs.length;
  const columns = width <= MAX_INPUT_COLUMNS ? range(width) : relevantInputs.slice(0, MAX_INPUT_COLUMNS);
  const start = netlist.flipFlops.map(({ init }) => init);
  const first = Math.max(0, inputs.length - MAX_ROWS);
  const table = formatTable(
    [
      'cycle',
      ...phaseHeading(netlist),
      ...columns.map((input) => netlist.names[netlist.inputs[input]]),
      '|',
      ...observed.map(({ name }) => name),
      '',
    ],
    range(inputs.length)
      .slice(first)
      .map((row) =>
        [
          row,
          ...phaseCell(netlist, start, row),
          ...columns.map((input) => inputs[row][input]),
          '|',
          ...observed.map(({ values }) => values[row]),
          row === inputs.length - 1 ? `<- ${remark}` : '',
        ].map(String),
      ),
  );
  const hidden = [
    ...(first > 0 ? [`the first ${count(first, 'cycle')}`] : []),
    ...(columns.length < width ? [count(width - columns.length, 'input')] : []),
  ];
  return [
    table,
    '',
    ...(hidden.length > 0 ? [`Not shown: ${hidden.join(' and ')}. --json has the whole sequence.`] : []),
  ];
}

/** An object of name to value for each cycle. */
export function inputsJson(names: readonly string[], inputs: ShownRun['inputs']): Record<string, Bit>[] {
  return inputs.map((vector) => Object.fromEntries(names.map((name, input) => [name, vector[input]])));
}

/** The flip-flops whose start is unknown, each with the value that the counterexample gave it. */
export function chosenStarts(netlist: Netlist, start: readonly Bit[]): [name: string, value: Bit][] {
  return netlist.flipFlops.flatMap(({ net, init }, index): [string, Bit][] =>
    init === X ? [[netlist.names[net], start[index]]] : [],
  );
}

/** `chosenStarts` after `label`, or no line if there are none. */
export function chosenStartLines(label: string, netlist: Netlist, start: readonly Bit[]): string[] {
  const values = chosenStarts(netlist, start).map(([name, value]) => `${name}=${value}`);
  return values.length === 0 ? [] : [`${label}: ${shortList(values)}`];
}
