/** Flip-flop values that stay once they are there. From a state that has them, they are constants. */
import { ensure } from '../../core/errors.js';
import { Random } from '../../core/random.js';
import { X } from '../../core/types.js';
import type { Literal } from '../../facts/facts.js';
import type { Job } from './job.js';
import { staticFacts } from './job.js';
import type { Layout } from './window.js';
import { Window } from './window.js';

/** How long the circuit runs on random inputs, to show which values it achieves. */
const SETTLING_CYCLES = 64;
/** How many further power-up states are tried. */
const OTHER_STARTS = 8;

/** The job's layout, with those constants as further facts. */
export function withLastingValues(job: Job): Layout {
  const { model, facts } = job.options;
  const { flipFlops } = job.circuit.netlist;
  if (model === 'scan' || flipFlops.length === 0) return job.layout;
  const start = flipFlops.map((_, i) => (facts.reachable?.start[i] === 1 ? 1 : 0));
  const state = model === 'reset' ? flipFlops.map(({ init }) => init) : achievedState(job, start);
  return withConstants(job.layout, lastingValues(job, job.layout, state));
}

/**
 * Layouts for runs from other power-up states, in which other values last. Each fault may choose its own pair of
 * equivalent states, so a net that keeps either of its values is a 0 for some faults and a 1 for others.
 */
export function* withOtherLastingValues(job: Job): Generator<Layout> {
  const { model, facts } = job.options;
  const { flipFlops } = job.circuit.netlist;
  if (model !== 'unknown' || flipFlops.length === 0) return;
  // The invariants belong to their own start.
  const layout = { ...job.layout, facts: staticFacts(facts) };
  const random = new Random(1);
  const seen = new Set<string>();
  let start = flipFlops.map(() => 0);
  for (let round = 0; round < OTHER_STARTS; round++) {
    const lasting = lastingValues(job, layout, achievedState(job, start));
    const key = lasting.map(({ net, value }) => 2 * net + value).join();
    if (lasting.length > 0 && !seen.has(key)) yield withConstants(layout, lasting);
    seen.add(key);
    start = start.map((value) => (round % 2 === 0 ? value ^ 1 : random.below(2)));
  }
}

function withConstants(layout: Layout, constants: readonly Literal[]): Layout {
  return { ...layout, facts: layout.facts.concat(constants.map((literal) => [literal])) };
}

/** The flip-flop values of one state, the start or an achieved one, that together imply themselves a cycle later. */
function lastingValues(job: Job, { facts }: Layout, state: readonly number[]): Literal[] {
  const { flipFlops } = job.circuit.netlist;
  let lasting = flipFlops.flatMap(({ net }, i): Literal[] =>
    state[i] === X ? [] : [{ net, value: state[i] === 1 ? 1 : 0, frame: 0 }],
  );
  const window = new Window(job.circuit, { frames: 2, present: 0, facts }, job.spend);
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

/** By flip-flop: a state so long after `start` that the static facts of every scope hold. */
function achievedState(
  { circuit, options: { facts }, spend }: Job,
  start: readonly number[],
): readonly number[] {
  const { flipFlops, inputs, undriven } = circuit.netlist;
  const window = new Window(circuit, { frames: 1, present: 0, facts: [] }, spend);
  let state = start;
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
