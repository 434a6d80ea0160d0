/** The state that a reset gives, whatever the other inputs do meanwhile. */
import { InputError } from '../../core/errors.js';
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import { evaluateCycle, nextState } from '../../netlist/evaluate.js';
import type { Netlist, Setting } from '../../netlist/netlist.js';
import { excerpt } from '../text.js';
import type { ReadOptions, Step } from './options.js';

/** How long a reset of no stated length may take to settle. */
const MAX_CYCLES = 256;

const simulate: Step = (netlist, state, inputs) => nextState(netlist, evaluateCycle(netlist, state, inputs));

interface ResetState {
  /** By flip-flop. A 0 or 1 holds whatever the other inputs and the unknown start values are. */
  readonly start: readonly Ternary[];
  readonly cycles: number;
}

export function stateAfterReset(
  netlist: Netlist,
  resets: readonly Setting[],
  { resetCycles: cycles, step = simulate }: ReadOptions,
  file: string | undefined,
): ResetState {
  const values = new Map(resets.map(({ name, value }) => [name, value]));
  const vector = netlist.inputs.map((net) => values.get(netlist.names[net]) ?? X);
  const frames = netlist.phased?.schedule.starts.length ?? 1;
  let start = netlist.flipFlops.map(({ init }) => init);
  for (let done = 0; done < (cycles ?? MAX_CYCLES); done++) {
    let next = start;
    for (let frame = 0; frame < frames; frame++) next = step(netlist, next, vector);
    if (next.every((value, index) => value === start[index]))
      return { start, cycles: cycles ?? Math.max(1, done) };
    start = next;
  }
  if (cycles !== undefined) return { start, cycles };
  throw new InputError(
    `the state still changes after ${MAX_CYCLES} cycles with ${excerpt(resets[0].name)} at ${resets[0].value}`,
    'Check the polarity (--reset NET=0 is active low), or give the length with --reset-cycles N.',
    { file },
  );
}
