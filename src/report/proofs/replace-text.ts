/** The result of `replace`, for a person. */
import { count, shortList } from '../../core/words.js';
import type { CircuitPair } from '../../problem/product.js';
import type { Refutation } from '../../replace/findings.js';
import type { ReplaceResult } from '../../replace/replace.js';
import { pairingLines } from './pairing.js';
import { proofLine } from './steps.js';
import { formatTable } from '../table.js';
import { undecidedHeadline } from './undecided.js';

const MAX_ROWS = 24;
const MAX_COLUMNS = 12;
const START = 'Start: any power-up state; start values play no part.';

export function replaceText(pair: CircuitPair, result: ReplaceResult): string {
  const { verdict, maxDelay, proof, refutation, stopped } = result;
  const start = [START, ...pairingLines(pair)];
  if (verdict === 'refuted' && refutation !== undefined) {
    const headline = `refuted: IMPL does not replace SPEC at ${delays(0, maxDelay)}.`;
    return [headline, ...start, '', ...refutationLines(pair, refutation)].join('\n');
  }
  const lowest = refutation === undefined ? 0 : refutation.warmUp.length + 1;
  const highest = proof === undefined ? maxDelay : proof.delay - 1;
  const others = [
    ...(lowest > 0 ? [`Refuted: ${delays(0, lowest - 1)}.`] : []),
    ...(lowest <= highest ? [`Neither proved nor refuted: ${delays(lowest, highest)}.`] : []),
  ];
  if (proof === undefined) {
    return [undecidedHeadline(stopped), ...start, ...others].join('\n');
  }
  const when = proof.delay === 0 ? 'from power-up on' : `${count(proof.delay, 'cycle')} after power-up`;
  const headline = `proved: IMPL replaces SPEC at delay ${proof.delay}, ${when}.`;
  return [headline, ...start, ...others, proofLine(proof.steps)].join('\n');
}

function delays(low: number, high: number): string {
  return low === high ? `delay ${low}` : `delays ${low} to ${high}`;
}

function refutationLines({ spec, impl }: CircuitPair, refutation: Refutation): string[] {
  const { powerUp, warmUp, inputs, outputs } = refutation;
  const state = impl.flipFlops.map(({ net }, index) => `${impl.names[net]}=${powerUp[index]}`);
  const some = <T>(items: readonly T[]): T[] => items.slice(0, MAX_COLUMNS);
  const rows = [...warmUp, ...inputs].map((vector, cycle) => {
    const response = cycle < warmUp.length ? spec.outputs.map(() => '-') : outputs[cycle - warmUp.length];
    return [cycle, ...some(vector), '|', ...some<string | number>(response)].map(String);
  });
  const header = [
    'cycle',
    ...some(spec.inputs).map((net) => spec.names[net]),
    '|',
    ...some(spec.outputs).map(({ name }) => name),
  ];
  const hidden = (
    [
      [rows.length - MAX_ROWS, 'earlier cycle'],
      [spec.inputs.length - MAX_COLUMNS, 'input'],
      [spec.outputs.length - MAX_COLUMNS, 'output'],
    ] as const
  ).flatMap(([amount, noun]) => (amount > 0 ? [count(amount, noun)] : []));
  return [
    ...(state.length > 0 ? [`IMPL powers up in ${shortList(state)}`] : []),
    formatTable(header, rows.slice(-MAX_ROWS)),
    '',
    ...(hidden.length > 0 ? [`Not shown: ${hidden.join(', ')}. --json has the whole sequence.`] : []),
    `No state of SPEC gives IMPL's response from cycle ${warmUp.length} on.`,
  ];
}
