/** What a testbench needs for a circuit with phases: its clocks, and a start that no stray edge disturbs. */
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import { evaluateCycle, nextState } from '../../netlist/evaluate.js';
import type { Netlist } from '../../netlist/netlist.js';
import { faninsOf, firstGate } from '../../netlist/netlist.js';
import type { Phased } from '../../netlist/phases/types.js';
import { isLatch } from '../../netlist/phases/types.js';

interface Run {
  readonly netlist: Netlist;
  readonly start: readonly Ternary[];
  readonly inputs: readonly (readonly Ternary[])[];
}

/** Where a simulator shows a net of the drawn circuit. A cell's state has no known name, so its outputs stand in. */
export interface Target {
  readonly element: number;
  readonly net: number;
  readonly reference: string;
  readonly isCellOutput: boolean;
}

/** By clock: its bit of the register that drives them all. */
export function clockSignals(role: string, { schedule }: Phased): [name: string, signal: string][] {
  return Array.from(schedule.levels.keys(), (name, index) => [name, `${role}_clocks[${index}]`]);
}

/** Declares the clocks, and the task that gives them their levels of a phase. */
export function clockLines(role: string, { schedule: { starts, levels } }: Phased): string[] {
  const bitsIn = (phase: number): string => Array.from(levels.values(), (bits) => bits[phase]).join('');
  return [
    `reg [0:${levels.size - 1}] ${role}_clocks;`,
    `task ${role}_phase(input integer frame); case (frame % ${starts.length})`,
    ...starts.map((_, phase) => `  ${phase}: ${role}_clocks = ${levels.size}'b${bitsIn(phase)};`),
    'endcase endtask',
  ];
}

/** No order of a simulator's events matters: each clock pin follows one clock, and no data does. */
export function isRaceFree({ drawn, elements, schedule }: Phased): boolean {
  const isClock = drawn.names.map((name, net) => net < drawn.inputs.length && schedule.levels.has(name));
  const seesClock = isClock.slice();
  for (let net = firstGate(drawn); net < isClock.length; net++) {
    const fanins = faninsOf(drawn, net);
    isClock[net] = fanins.length === 1 && isClock[fanins[0]];
    seesClock[net] = fanins.some((fanin) => seesClock[fanin]);
  }
  return elements.every(({ clock, held }, index) => {
    const { net, next } = drawn.flipFlops[index];
    return held === net && !seesClock[next] && (clock === undefined || isClock[clock]);
  });
}

/**
 * Forces every target to its value of the first frame, since the clocks' leaving x is an edge to a simulator.
 * A register keeps that value when it is released. A cell's output is released once the cell has a state of its own.
 */
export function forcedStart(
  run: Run,
  phased: Phased,
  targets: readonly Target[],
): { sets: string[]; releases: string[] } {
  const { netlist, inputs } = run;
  const nets = new Map(netlist.names.map((name, net) => [name, net]));
  let state = run.start;
  const frames = inputs.map((vector) => {
    const values = evaluateCycle(netlist, state, vector);
    state = nextState(netlist, values);
    return values;
  });
  const valueOf = (net: number, frame: number): Ternary =>
    frames[frame][nets.get(phased.drawn.names[net]) as number];
  const hasState = (index: number, frame: number): boolean => {
    const { clock, sense, held } = phased.elements[index];
    const isActive = (at: number): boolean =>
      clock !== undefined && valueOf(clock, at) === (sense === 'rising' || sense === 'high' ? 1 : 0);
    const takes = isActive(frame) && (isLatch({ sense }) || (frame > 0 && !isActive(frame - 1)));
    return takes || valueOf(held, frame) !== valueOf(held, 0);
  };
  const known = targets
    .filter(({ net }) => valueOf(net, 0) !== X)
    .map((target) => ({
      ...target,
      until: target.isCellOutput ? frames.findIndex((_, frame) => hasState(target.element, frame)) : 0,
    }));
  return {
    sets: known
      .map(({ reference, net }) => `force ${reference} = 1'b${valueOf(net, 0)};`)
      .concat(
        '#STEP;',
        known.flatMap(({ reference, until }) => (until === 0 ? `release ${reference};` : [])),
      ),
    releases: known.flatMap(({ reference, until }) =>
      until > 0 ? `if (cycle == ${until - 1}) release ${reference};` : [],
    ),
  };
}
