/** Checks that the latches of a BLIF model are flip-flops on one edge of one free-running clock. */
import { InputError } from '../core/errors.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../netlist/netlist.js';

/** The first latch that has a given edge and control. Without a control it runs on the global clock. */
export interface ClockUse {
  readonly latch: string;
  readonly edge: 're' | 'fe' | undefined;
  readonly control: string | undefined;
  readonly line: number;
}

/** Throws unless one time frame per cycle models `uses`. Returns notes for the user. */
export function checkClock(netlist: Netlist, uses: readonly ClockUse[], file: string): string[] {
  if (uses.length === 0) return [];
  const sourceOf = (use: ClockUse): string | undefined => clockSource(netlist, use, file);
  const [first] = uses;
  const clock = sourceOf(first);
  const edged = uses.find((use) => use.edge !== undefined);
  for (const use of uses) {
    const place = { file, line: use.line };
    const source = sourceOf(use);
    if (source !== clock) {
      throw new InputError(
        `latch '${use.latch}' is on a second clock: ${describe(source)}, after ${describe(clock)} on line ${first.line}`,
        'Only circuits with one clock are modelled. Analyze each clock domain on its own.',
        place,
      );
    }
    if (use.edge !== undefined && edged !== undefined && use.edge !== edged.edge) {
      throw new InputError(
        `latch '${use.latch}' (${use.edge}) and latch '${edged.latch}' (${edged.edge}) use different clock edges`,
        'Only flip-flops on one edge of the clock are modelled.',
        place,
      );
    }
  }
  if (clock !== undefined && isObserved(netlist, netlist.names.indexOf(clock))) {
    throw new InputError(
      `clock '${clock}' is also used as data`,
      'A time frame is a whole cycle, in which the clock has no single value. Give that logic its own input.',
      { file, line: first.line },
    );
  }
  return edged?.edge === 'fe'
    ? ['the flip-flops take the falling edge; a cycle runs from one to the next']
    : [];
}

function describe(clock: string | undefined): string {
  return clock === undefined ? 'the global clock' : `'${clock}'`;
}

/** The port behind the control of a latch, looking through the buffers that flattening leaves. */
function clockSource(netlist: Netlist, use: ClockUse, file: string): string | undefined {
  let net = use.control === undefined ? -1 : netlist.names.indexOf(use.control);
  if (net < 0) return use.control;
  while (isBuffer(netlist, net)) net = faninsOf(netlist, net)[0];
  const kind = kindOf(netlist, net);
  if (kind === Kind.Input || kind === Kind.Undriven) return netlist.names[net];
  throw new InputError(
    `latch '${use.latch}' has a gated or derived clock, '${use.control}'`,
    'Only a clock that comes straight from an input is modelled. Turn the gating into an enable on the data.',
    { file, line: use.line },
  );
}

function isBuffer(netlist: Netlist, net: number): boolean {
  const cover = netlist.covers[net];
  if (cover === undefined) return kindOf(netlist, net) === Kind.Buf;
  return cover.cubes.length === 1 && cover.cubes[0] === String(cover.value);
}

/** Whether `target` reaches an output or a flip-flop through gates. */
function isObserved(netlist: Netlist, target: number): boolean {
  if (target < 0) return false;
  const reached = new Uint8Array(netlist.names.length);
  reached[target] = 1;
  for (let net = target + 1; net < reached.length; net++) {
    if (kindOf(netlist, net) === Kind.FlipFlop) continue;
    if (faninsOf(netlist, net).some((fanin) => reached[fanin] === 1)) reached[net] = 1;
  }
  return (
    netlist.outputs.some(({ net }) => reached[net] === 1) ||
    netlist.flipFlops.some(({ next }) => reached[next] === 1)
  );
}
