/** Decides what a time frame is for circuits that are read together: a whole cycle, or one phase of the clocks. */
import { InputError } from '../../core/errors.js';
import type { Bit } from '../../core/types.js';
import { shortList } from '../../core/words.js';
import type { Schedule } from '../../netlist/phases/types.js';
import type { Clocking } from './clocks.js';
import type { ReadOptions } from './options.js';

export interface Clocked {
  readonly file: string;
  readonly inputs: readonly string[];
  readonly clocking: Clocking;
}

/** A clock that no file describes is low first, so that nothing happens before its first rising edge. */
const ONE_CLOCK: readonly Bit[] = [0, 1];
const CLOCK_NAME = /clk|clock|^ck/i;
/** As in `clk_en`, `clken`, `en`, `clock_gate` or `clk_sel`. */
const ENABLE_NAME = /(^|[^a-z]|clk|clock|ck)(en|ena|enable|e|ce|we|gate|sel|select|stop)n?($|[^a-z])/i;
const DEFINE = 'Give --clocks FILE, with a create_clock line for each clock.';

/** Undefined if a frame is a cycle. Throws `InputError` unless every clock is known. */
export function scheduleOf(circuits: readonly Clocked[], options: ReadOptions): Schedule | undefined {
  if (options.clocks !== undefined) for (const circuit of circuits) refuseUndefined(circuit, options.clocks);
  const schedule = options.clocks ?? oneClockEach(circuits);
  const singles = circuits.flatMap(({ clocking }) => clocking.single ?? []);
  if (options.phases === true || singles.length < circuits.length) return schedule;
  const waveforms = singles.flatMap(({ clock }) =>
    clock === undefined ? [] : (schedule.levels.get(clock)?.join() ?? []),
  );
  const edges = singles.flatMap(({ edge }) => edge ?? []);
  return new Set(waveforms).size > 1 || new Set(edges).size > 1 ? schedule : undefined;
}

function refuseUndefined({ file, clocking }: Clocked, { levels }: Schedule): void {
  const open = clocking.supports.filter(({ inputs }) => !inputs.some((name) => levels.has(name)));
  if (open.length === 0) return;
  throw new InputError(
    `clock pins depend on ${shortList([...new Set(open.flatMap(({ inputs }) => inputs))])}, which --clocks does not define`,
    `It defines ${shortList([...levels.keys()])}. Add a create_clock line for each other clock.`,
    { file },
  );
}

/** The circuits may name their clock differently, unless one of them has an input of the other's name. */
function oneClockEach(circuits: readonly Clocked[]): Schedule {
  const names = [...new Set(circuits.flatMap(onlyClock))];
  for (const { file, inputs } of circuits) {
    if (names.length > 1 && names.every((name) => inputs.includes(name)))
      throw new InputError(`the circuits are on different clocks: ${shortList(names)}`, DEFINE, { file });
  }
  const levels = new Map((names.length === 0 ? [''] : names).map((name) => [name, ONE_CLOCK]));
  return { period: 2, starts: [0, 1], levels };
}

/** The input that every clock pin depends on. Beside it there may be enables, which are often data too. */
function onlyClock({ file, clocking: { supports } }: Clocked): string[] {
  if (supports.length === 0) return [];
  const [{ inputs, dedicated }] = supports;
  const common = inputs.filter((name) => supports.every((support) => support.inputs.includes(name)));
  const likely = common.filter((name) => !ENABLE_NAME.test(name));
  const chosen = [
    common,
    likely.filter((name) => CLOCK_NAME.test(name)),
    common.filter((name) => dedicated.includes(name)),
  ].find((names) => names.length === 1 && (common.length === 1 || likely.includes(names[0])));
  if (chosen !== undefined) return chosen;
  const all = shortList([...new Set(supports.flatMap((support) => support.inputs))]);
  const reason =
    common.length === 0
      ? `there are several clocks: ${all}`
      : `any of these could be the clock: ${shortList(common)}`;
  throw new InputError(reason, DEFINE, { file });
}

/** What the phase model of one circuit takes for granted. */
export function assumptionsOn({ inputs, clocking }: Clocked, { levels }: Schedule): string[] {
  const pinInputs = new Set(clocking.supports.flatMap((support) => support.inputs));
  const enables = [...pinInputs].filter((name) => !levels.has(name));
  const clocks = [...levels.keys()].filter((name) => pinInputs.has(name) || inputs.includes(name));
  const [[first, waveform]] = levels;
  const shown = (clocks.length > 0 ? clocks : [first]).map(
    (name) => `${name === '' ? 'the clock' : name} = ${(levels.get(name) ?? waveform).join('')}`,
  );
  return [
    `a time frame is one of ${waveform.length} phases, in which ${shortList(shown)}`,
    ...(clocking.hasUnnamed && first !== '' ? [`the clock that the file does not name is ${first}`] : []),
    ...(enables.length > 0
      ? [`these inputs gate a clock, and are no clocks themselves: ${shortList(enables)}`]
      : []),
  ];
}
