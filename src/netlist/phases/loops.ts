/**
 * The feedback through latches and gated clocks. No phase may have a loop, but all phases together usually
 * do: a master feeds its slave, and the slave's logic feeds the master.
 */
import { range } from '../../core/arrays.js';
import { InputError } from '../../core/errors.js';
import { X } from '../../core/types.js';
import { shortList } from '../../core/words.js';
import { faninsOf, firstGate } from '../netlist.js';
import type { ClockedCircuit, Timing } from './types.js';
import { isLatch } from './types.js';

type Fanins = (net: number) => Iterable<number>;

export interface Feedback {
  /** The nets on or between the loops of all phases together. */
  readonly core: ReadonlySet<number>;
  /** The phases, grouped by what the elements of the core do. The first group has the most logic at work. */
  readonly groups: readonly (readonly number[])[];
}

/** What an element's output depends on within a phase, in some of `phases`. */
export function needsOf(
  circuit: ClockedCircuit & Timing,
  index: number,
  phases: readonly number[],
): number[] {
  const element = circuit.elements[index];
  const open = phases.filter((phase) => circuit.takes[index][phase] !== 0);
  const needs = isLatch(element) && open.length > 0 ? [circuit.drawn.flipFlops[index].next] : [];
  const isDecided = open.every((phase) => circuit.active[index][phase] !== X);
  return isDecided || element.clock === undefined ? needs : [...needs, element.clock];
}

/** Throws `InputError` if one phase can have a loop. */
export function feedbackOf(circuit: ClockedCircuit & Timing, file: string | undefined): Feedback {
  const { drawn, schedule, active, takes } = circuit;
  const indexOf = (net: number): number => net - drawn.inputs.length;
  const isElement = (net: number): boolean => indexOf(net) >= 0 && indexOf(net) < drawn.flipFlops.length;
  const faninsIn =
    (phases: readonly number[]): Fanins =>
    (net) =>
      net >= firstGate(drawn)
        ? faninsOf(drawn, net)
        : isElement(net)
          ? needsOf(circuit, indexOf(net), phases)
          : [];

  const phases = range(schedule.starts.length);
  const core = coreOf(range(drawn.names.length), faninsIn(phases));
  const elements = [...core].filter(isElement);
  const groups = new Map<string, number[]>();
  for (const phase of phases) {
    const key = elements.map((net) => 3 * active[indexOf(net)][phase] + takes[indexOf(net)][phase]).join('');
    groups.set(key, [...(groups.get(key) ?? []), phase]);
  }
  const sized = Array.from(groups.values(), (group) => {
    const fanins = faninsIn(group);
    const loop = loopIn(coreOf([...core], fanins), fanins).map((net) => drawn.names[net]);
    if (loop.length > 0) {
      throw new InputError(
        `in phase ${group[0]}, transparent latches or gated clocks can close a loop: ${shortList(loop, ' -> ')}`,
        'In every phase, each feedback path needs a flip-flop or a latch that the clocks keep closed.',
        { file },
      );
    }
    const working = new Set(elements);
    for (const net of working) for (const fanin of fanins(net)) if (core.has(fanin)) working.add(fanin);
    return { group, size: working.size };
  });
  return { core, groups: sized.sort((a, b) => b.size - a.size).map(({ group }) => group) };
}

/** What is left of `nets` when those without a reader or without a fanin among them are removed, again and again. */
function coreOf(nets: readonly number[], faninsOfNet: Fanins): Set<number> {
  const left = new Set(nets);
  const fanins = new Map(nets.map((net) => [net, [...faninsOfNet(net)].filter((fanin) => left.has(fanin))]));
  const readers = new Map(nets.map((net): [number, number[]] => [net, []]));
  for (const [net, each] of fanins) for (const fanin of each) readers.get(fanin)?.push(net);
  for (const [before, after] of [
    [fanins, readers],
    [readers, fanins],
  ]) {
    const waiting = new Map(
      [...left].map((net) => [net, before.get(net)?.filter((other) => left.has(other)).length ?? 0]),
    );
    const free = [...left].filter((net) => waiting.get(net) === 0);
    for (const net of free) {
      left.delete(net);
      for (const next of after.get(net) ?? []) {
        const count = (waiting.get(next) ?? 0) - 1;
        waiting.set(next, count);
        if (count === 0) free.push(next);
      }
    }
  }
  return left;
}

/** One loop of a core, in the direction of the signals, with its first net again at the end. */
function loopIn(core: ReadonlySet<number>, fanins: Fanins): number[] {
  const path = new Set<number>();
  let net = [...core].at(0);
  while (net !== undefined && !path.has(net)) {
    path.add(net);
    net = [...fanins(net)].find((fanin) => core.has(fanin));
  }
  const walked = [...path];
  return net === undefined ? [] : [...walked.slice(walked.indexOf(net)), net].reverse();
}
