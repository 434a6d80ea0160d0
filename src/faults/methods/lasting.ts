/** Flip-flop values that stay once they are there. From a state that has them, they are constants. */
import { ensure } from '../../core/errors.js';
import { Random } from '../../core/random.js';
import { X } from '../../core/types.js';
import type { Literal } from '../../facts/facts.js';
import type { Job } from './job.js';
import type { Layout } from './window.js';
import { Window } from './window.js';

/** How long the circuit runs on random inputs, to show which values it achieves. */
const SETTLING_CYCLES = 64;

/** The job's layout, with those constants as further facts. */
export function withLastingValues(job: Job): Layout {
  const lasting = job.options.model === 'scan' ? [] : lastingValues(job);
  return { ...job.layout, facts: job.layout.facts.concat(lasting.map((literal) => [literal])) };
}

/** The flip-flop values of one state, the start or an achieved one, that together imply themselves a cycle later. */
function lastingValues(job: Job): Literal[] {
  const { flipFlops } = job.circuit.netlist;
  if (flipFlops.length === 0) return [];
  const state = job.options.model === 'reset' ? flipFlops.map(({ init }) => init) : achievedState(job);
  let lasting = flipFlops.flatMap(({ net }, i): Literal[] =>
    state[i] === X ? [] : [{ net, value: state[i] === 1 ? 1 : 0, frame: 0 }],
  );
  const window = new Window(job.circuit, { frames: 2, present: 0, facts: job.layout.facts }, job.spend);
  const { values } = window;
  const mark = values.trail.length;
  for (let before = Infinity; lasting.length < before;) {
    before = lasting.length;
    ensure(
      values.assume(lasting.map(({ net, value }) => window.lit(net, 0, value))),
      'the facts hold in the state',
    );
    lasting = lasting.filter(({ net, value }) => !values.allows([window.lit(net, 1, value ^ 1)]));
    values.undo(mark);
  }
  return lasting;
}

/** By flip-flop: a state in which the facts of every scope hold. */
function achievedState({ circuit, options: { facts }, spend }: Job): number[] {
  const { flipFlops, inputs, undriven } = circuit.netlist;
  const window = new Window(circuit, { frames: 1, present: 0, facts: [] }, spend);
  let state = flipFlops.map((_, i): number => (facts.reachable?.start[i] === 1 ? 1 : 0));
  const random = new Random(1);
  for (let left = SETTLING_CYCLES + (facts.after.at(-1)?.cycles ?? 0); left > 0; left--) {
    window.values.restart();
    window.values.assume([
      ...[...inputs, ...undriven].map((net) => window.lit(net, 0, random.below(2))),
      ...flipFlops.map(({ net }, i) => window.lit(net, 0, state[i])),
    ]);
    state = flipFlops.map(({ next }) => window.value(next, 0));
  }
  return state;
}
