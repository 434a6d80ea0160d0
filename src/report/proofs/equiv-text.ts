/** The result of `equiv`, for a person. */
import type { InitMode } from '../../core/types.js';
import { SIDES } from '../../core/types.js';
import { count, shortList } from '../../core/words.js';
import type { EquivResult, Refutation } from '../../equiv/equiv.js';
import type { CircuitPair } from '../../problem/product.js';
import { dontCareLines, pairingLines } from './pairing.js';
import { proofLine } from './steps.js';
import { describeStart } from '../start.js';
import { chosenStartLines, traceLines } from '../trace.js';
import { openLine, undecidedHeadline } from './undecided.js';

export function equivText(pair: CircuitPair, result: EquivResult, init: InitMode): string {
  const { refutation } = result;
  const start = [
    `SPEC start: ${describeStart(pair.spec, init)}`,
    `IMPL start: ${describeStart(pair.impl, init)}`,
    ...pairingLines(pair),
    ...dontCareLines(pair),
  ];
  if (refutation !== undefined) {
    const { name } = pair.spec.outputs[refutation.output];
    const headline = `refuted: output ${name} differs in cycle ${refutation.cycle}.`;
    return [
      headline,
      ...start,
      '',
      ...runLines(pair, refutation),
      ...startLines(pair, refutation),
      ...verdictLines(pair, result),
    ].join('\n');
  }
  if (result.verdict === 'proved') {
    const outputs = count(result.outputs.length, 'output');
    return [
      `proved: the circuits agree on ${outputs} in every cycle${dontCareLines(pair).length > 0 ? ', wherever SPEC cares' : ''}.`,
      ...start,
      proofLine(result.steps),
    ].join('\n');
  }
  return [undecidedHeadline(result.stopped), ...start, ...undecidedLines(pair, result)].join('\n');
}

/** Nothing, unless another output than the one shown has a verdict. */
function verdictLines({ spec }: CircuitPair, { outputs }: EquivResult): string[] {
  if (outputs.filter(({ verdict }) => verdict !== 'undecided').length < 2) return [];
  return (['refuted', 'proved', 'undecided'] as const).flatMap((wanted) => {
    const names = spec.outputs
      .filter((_, output) => outputs[output].verdict === wanted)
      .map(({ name }) => name);
    return names.length === 0 ? [] : [`${count(names.length, 'output')} ${wanted}: ${shortList(names)}`];
  });
}

function undecidedLines({ spec }: CircuitPair, { outputs }: EquivResult): string[] {
  const open = outputs.flatMap(({ verdict, agreeingCycles }, output) =>
    verdict === 'proved' ? [] : { name: spec.outputs[output].name, cycles: agreeingCycles },
  );
  return [
    `Proved ${outputs.length - open.length} of ${count(outputs.length, 'output')}.`,
    openLine(open, 'equal'),
  ];
}

function runLines({ spec }: CircuitPair, refutation: Refutation): string[] {
  const { name } = spec.outputs[refutation.output];
  const observed = [
    { name: `SPEC ${name}`, values: refutation.values.spec },
    { name: `IMPL ${name}`, values: refutation.values.impl },
  ];
  return [
    ...traceLines(spec, refutation, observed, 'differs'),
    `Found by ${refutation.method}, and replayed on both netlists.`,
  ];
}

function startLines(pair: CircuitPair, { start, dependsOnStart }: Refutation): string[] {
  const chosen = SIDES.flatMap((side) =>
    chosenStartLines(`Start values chosen for ${side.toUpperCase()}`, pair[side], start[side]),
  );
  if (chosen.length === 0) return [];
  if (!dependsOnStart) return ['The difference shows whatever the unknown start values are.'];
  return [
    ...chosen,
    'No difference was found that shows for all unknown start values, which are independent in the two circuits.',
    'If both start at 0, give --init zero. If they have no reset, ask `seqsat replace`.',
  ];
}
