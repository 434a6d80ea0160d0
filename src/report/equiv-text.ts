/** The result of `equiv`, for a person. */
import { range } from '../core/arrays.js';
import type { InitMode } from '../core/types.js';
import { count, describeStop, shortList } from '../core/words.js';
import type { EquivResult, Refutation } from '../equiv/equiv.js';
import type { CircuitPair } from '../problem/product.js';
import { chosenStarts } from './equiv-json.js';
import { proofLine } from './proof.js';
import { describeStart } from './start.js';
import { formatTable } from './table.js';

const MAX_ROWS = 24;
const MAX_INPUT_COLUMNS = 16;

export function equivText(pair: CircuitPair, result: EquivResult, init: InitMode): string {
  const { refutation } = result;
  const start = [
    `SPEC start: ${describeStart(pair.spec, init)}`,
    `IMPL start: ${describeStart(pair.impl, init)}`,
  ];
  if (refutation !== undefined) {
    const { name } = pair.spec.outputs[refutation.output];
    const headline = `refuted: output ${name} differs in cycle ${refutation.cycle}.`;
    return [headline, ...start, '', ...traceLines(pair, refutation), ...startLines(pair, refutation)].join(
      '\n',
    );
  }
  if (result.verdict === 'proved') {
    const outputs = count(result.outputs.length, 'output');
    return [
      `proved: the circuits agree on ${outputs} in every cycle.`,
      ...start,
      proofLine(result.steps),
    ].join('\n');
  }
  const cause =
    result.stopped === undefined ? 'the engines have nothing left to try' : describeStop(result.stopped);
  return [`undecided: ${cause}.`, ...start, ...undecidedLines(pair, result)].join('\n');
}

function undecidedLines({ spec }: CircuitPair, { outputs }: EquivResult): string[] {
  const open = range(outputs.length).filter((output) => outputs[output].verdict !== 'proved');
  const cycles = open.reduce((least, output) => Math.min(least, outputs[output].agreeingCycles), Infinity);
  const depth =
    cycles === 0 ? 'not yet checked through cycle 0' : `equal in the first ${count(cycles, 'cycle')}`;
  return [
    `Proved ${outputs.length - open.length} of ${count(outputs.length, 'output')}.`,
    `The rest are ${depth}: ${shortList(open.map((output) => spec.outputs[output].name))}`,
  ];
}

function traceLines({ spec }: CircuitPair, refutation: Refutation): string[] {
  const { cycle, inputs, values, relevantInputs } = refutation;
  const { name } = spec.outputs[refutation.output];
  const columns =
    spec.inputs.length <= MAX_INPUT_COLUMNS
      ? range(spec.inputs.length)
      : relevantInputs.slice(0, MAX_INPUT_COLUMNS);
  const first = Math.max(0, cycle + 1 - MAX_ROWS);
  const table = formatTable(
    [
      'cycle',
      ...columns.map((input) => spec.names[spec.inputs[input]]),
      '|',
      `SPEC ${name}`,
      `IMPL ${name}`,
      '',
    ],
    range(cycle + 1)
      .slice(first)
      .map((row) =>
        [
          row,
          ...columns.map((input) => inputs[row][input]),
          '|',
          values.spec[row],
          values.impl[row],
          row === cycle ? '<- differs' : '',
        ].map(String),
      ),
  );
  const hidden = [
    ...(first > 0 ? [`the first ${count(first, 'cycle')}`] : []),
    ...(columns.length < spec.inputs.length ? [count(spec.inputs.length - columns.length, 'input')] : []),
  ];
  return [
    table,
    '',
    ...(hidden.length > 0 ? [`Not shown: ${hidden.join(' and ')}. --json has the whole sequence.`] : []),
    `Found by ${refutation.method}, and replayed on both netlists.`,
  ];
}

function startLines(pair: CircuitPair, { start, dependsOnStart }: Refutation): string[] {
  const chosen = (['spec', 'impl'] as const).flatMap((side) => {
    const values = chosenStarts(pair[side], start[side]).map(([name, value]) => `${name}=${value}`);
    return values.length === 0 ? [] : [`Start values chosen for ${side.toUpperCase()}: ${shortList(values)}`];
  });
  if (chosen.length === 0) return [];
  if (!dependsOnStart) return ['The difference shows whatever the unknown start values are.'];
  return [
    ...chosen,
    'No difference was found that shows for all unknown start values, which are independent in the two circuits.',
    'If both start at 0, give --init zero. If they have no reset, ask `seqsat replace`.',
  ];
}
