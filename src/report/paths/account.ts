/** `paths --explain`: for each fault of a path, its test or the reason why it has none. */
import type { Bit } from '../../core/types.js';
import { count } from '../../core/words.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Explanation } from '../../paths/explain.js';
import type { PathGraph } from '../../paths/graph.js';
import type { PathTest } from '../../paths/tester.js';
import { explanationJson, explanationText } from './explanation.js';
import type { FaultRow } from './rows.js';

interface FaultAccount {
  readonly row: FaultRow;
  readonly test?: PathTest;
  readonly explanation?: Explanation;
}

type Values = Record<string, Bit>;

export function namedTest(
  { names, inputs, flipFlops }: Netlist,
  test: PathTest,
): { start: Values; inputs: Values[] } {
  return {
    start: Object.fromEntries(flipFlops.map(({ net }, i) => [names[net], test.start[i]])),
    inputs: test.inputs.map((vector) => Object.fromEntries(inputs.map((net, i) => [names[net], vector[i]]))),
  };
}

export function accountJson(graph: PathGraph, { row, test, explanation }: FaultAccount): object {
  return {
    path: row.path,
    transition: row.transition,
    verdict: row.verdict,
    ...(test && { test: namedTest(graph.netlist, test) }),
    ...(explanation && { explanation: explanationJson(graph, explanation) }),
  };
}

export function accountText(graph: PathGraph, { row, test, explanation }: FaultAccount): string {
  const heading = `The ${row.transition} fault is ${row.verdict}.`;
  if (explanation !== undefined) return `${heading}\n${explanationText(graph, explanation)}`;
  return [heading, ...(test === undefined ? [] : testLines(graph.netlist, test))].join('\n');
}

function testLines({ names, inputs, flipFlops }: Netlist, test: PathTest): string[] {
  const state = flipFlops.map(({ net }, i) => `${names[net]}=${test.start[i]}`).join(' ');
  const lead = test.inputs.length - 2;
  const vectors = test.inputs.map((vector, cycle) => {
    const label = cycle < lead ? `cycle ${cycle}` : `vector ${cycle - lead + 1}`;
    return `  ${`${label}:`.padEnd(9)} ${inputs.map((net, i) => `${names[net]}=${vector[i]}`).join(' ')}`.trimEnd();
  });
  return [
    ...(lead > 0
      ? [`  From the start, it takes ${count(lead, 'cycle')} to reach the state of the test.`]
      : []),
    ...(state === '' ? [] : [`  ${lead > 0 ? 'start:' : 'state:'}    ${state}`]),
    ...vectors,
  ];
}
