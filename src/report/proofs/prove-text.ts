/** The result of `prove`, for a person. */
import type { Bit, InitMode } from '../../core/types.js';
import { count, shortList } from '../../core/words.js';
import type { Netlist, Port } from '../../netlist/netlist.js';
import type { ProveResult } from '../../prove/prove.js';
import { proofLine } from './steps.js';
import { describeStart } from '../start.js';
import { chosenStartLines, traceLines } from '../trace.js';
import { openLine, undecidedHeadline } from './undecided.js';

export function proveText(
  netlist: Netlist,
  properties: readonly Port[],
  result: ProveResult,
  init: InitMode,
): string {
  const { refutation } = result;
  const { bad, constraints } = netlist.properties;
  const [noun, plural] =
    bad.length > 0 ? ['bad-state property', 'bad-state properties'] : ['output', 'outputs'];
  const total = count(properties.length, noun, plural);
  const assumed = [
    `Start: ${describeStart(netlist, init)}`,
    ...(constraints.length > 0 ? [`Assumed in every cycle: ${count(constraints.length, 'constraint')}`] : []),
  ];
  if (result.verdict === 'proved') {
    const headline = `proved: ${total} ${properties.length === 1 ? 'is' : 'are'} 0 in every cycle.`;
    return [headline, ...assumed, proofLine(result.steps)].join('\n');
  }
  const tally = tallyLines(properties, result, total);
  if (refutation === undefined) return [undecidedHeadline(result.stopped), ...assumed, ...tally].join('\n');

  const { name } = properties[refutation.property];
  const cycle = refutation.inputs.length - 1;
  const values = refutation.inputs.map((_, row): Bit => (row === cycle ? 1 : 0));
  return [
    `refuted: ${noun} ${name} is 1 in cycle ${cycle}.`,
    ...assumed,
    '',
    ...traceLines(netlist, refutation, [{ name, values }], 'bad'),
    `Found by ${refutation.method}, and replayed on the netlist.`,
    ...chosenStartLines('Start values chosen', netlist, refutation.start),
    ...(properties.length > 1 ? tally : []),
  ].join('\n');
}

function tallyLines(properties: readonly Port[], result: ProveResult, total: string): string[] {
  const refuted = result.properties.flatMap(({ violation }, index) =>
    violation === undefined ? [] : `${properties[index].name} in cycle ${violation.inputs.length - 1}`,
  );
  const open = result.properties.flatMap(({ verdict, safeCycles }, index) =>
    verdict === 'undecided' ? { name: properties[index].name, cycles: safeCycles } : [],
  );
  return [
    `Proved ${properties.length - refuted.length - open.length} of ${total}.`,
    ...(refuted.length > 0 ? [`Refuted ${refuted.length}: ${shortList(refuted)}`] : []),
    ...(open.length > 0 ? [openLine(open, '0')] : []),
  ];
}
