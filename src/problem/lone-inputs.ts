/** The inputs that need no partner, and the clocks that cannot be compared. */
import { ensure, InputError } from '../core/errors.js';
import type { SideName } from '../core/types.js';
import { namesPort } from '../formats/design/options.js';
import { NamePool } from '../core/name-pool.js';
import { excerpt } from '../formats/text.js';
import { sequentialCone } from '../netlist/cone.js';
import type { Netlist } from '../netlist/netlist.js';
import { withSpareInputs } from '../netlist/spare-inputs.js';
import type { PortMatch, Side } from './ports.js';
import type { CircuitPair } from './product.js';

/** Why an input may go without a partner. */
export type Excuse = 'clock' | 'ignored' | 'unread';

export interface LoneInput {
  readonly side: SideName;
  readonly name: string;
  readonly reason: Excuse;
}

/** By input. */
export function excusesOf(netlist: Netlist, ignored: readonly string[] = []): (Excuse | undefined)[] {
  const { inputs, names, outputs, flipFlops, clock } = netlist;
  const roots = [...outputs, ...flipFlops].map(({ net }) => net);
  const read = new Set(sequentialCone(netlist, roots).filter((net) => net < inputs.length));
  return inputs.map((net) => {
    if (names[net] === clock?.name) return 'clock';
    if (!read.has(net)) return 'unread';
    return ignored.some((given) => namesPort(given, names[net])) ? 'ignored' : undefined;
  });
}

/**
 * Gives each input that `match` leaves alone a spare input of the other circuit for a partner, so that it is
 * free in every cycle. Throws `InputError` for an input that needs a real one, and for clocks that differ.
 */
export function completePair(
  spec: Side,
  impl: Side,
  match: PortMatch,
  ignored: readonly string[] = [],
): CircuitPair {
  ensure(haveSameFrames(spec.netlist, impl.netlist), 'the circuits of a pair are read together');
  requireOneClock(spec, impl, match);
  const taken = new Set(match.inputs);
  const loneOf = (
    side: LoneInput['side'],
    { file, netlist }: Side,
    isLone: (input: number) => boolean,
  ): { inputs: number[]; lone: LoneInput[] } => {
    const inputs = netlist.inputs.filter((_, input) => isLone(input));
    const excuses = inputs.length === 0 ? [] : excusesOf(netlist, ignored);
    const lone = inputs.map((input): LoneInput => {
      const [name, reason] = [netlist.names[input], excuses[input]];
      if (reason !== undefined) return { side, name, reason };
      const advice = 'If it was compared under --ignore-port, give that flag here too.';
      throw new InputError(`input ${excerpt(name)} has no partner`, advice, { file });
    });
    return { inputs, lone };
  };
  const ofSpec = loneOf('spec', spec, (input) => match.inputs[input] < 0);
  const ofImpl = loneOf('impl', impl, (input) => !taken.has(input));
  let spare = impl.netlist.inputs.length;
  const inputs = match.inputs.map((partner) => (partner < 0 ? spare++ : partner)).concat(ofImpl.inputs);
  return {
    spec: padded(spec.netlist, ofImpl.lone),
    impl: padded(impl.netlist, ofSpec.lone),
    ports: { ...match, inputs, lone: ofSpec.lone.concat(ofImpl.lone) },
  };
}

function haveSameFrames(spec: Netlist, impl: Netlist): boolean {
  const edges = new Set([spec, impl].flatMap(({ clock }) => clock?.edge ?? []));
  return edges.size < 2 && spec.phased?.schedule.starts.join() === impl.phased?.schedule.starts.join();
}

function padded(netlist: Netlist, lone: readonly LoneInput[]): Netlist {
  if (lone.length === 0) return netlist;
  const pool = new NamePool(netlist.names);
  return withSpareInputs(
    netlist,
    lone.map(({ name }) => pool.take(name)),
  );
}

/** The index of the input that is the clock, or -1. */
export function clockInput({ inputs, names, clock }: Netlist): number {
  return inputs.findIndex((net) => names[net] === clock?.name);
}

function requireOneClock(spec: Side, impl: Side, { inputs }: PortMatch): void {
  const [specClock, implClock] = [clockInput(spec.netlist), clockInput(impl.netlist)];
  const partners = [
    { own: spec, other: impl, partner: specClock < 0 ? -1 : inputs[specClock], clock: implClock },
    { own: impl, other: spec, partner: implClock < 0 ? -1 : inputs.indexOf(implClock), clock: specClock },
  ];
  const strays = partners.filter(({ partner, clock }) => partner >= 0 && partner !== clock);
  for (const { own, other, partner } of strays) {
    const isData = excusesOf(other.netlist)[partner] === undefined;
    // A tool may keep the old clock port, unread, beside a new one. Two that change places are a real change.
    if (!isData && strays.length < 2) continue;
    throw new InputError(
      `the clock ${excerpt(own.netlist.clock?.name ?? '')} of ${own.file} is paired with ${excerpt(other.netlist.names[partner])}, which is ${isData ? 'a data input' : 'not the clock'} of ${other.file}`,
      'Only circuits with the same clock can be compared. If the pairing is wrong, correct it with --map FILE.',
    );
  }
}
