/** Turns a flat module into the netlist that the analyses see, as the reading options ask. */
import { shortList } from '../../core/words.js';
import type { Declaration, Netlist, Setting } from '../../netlist/netlist.js';
import { Kind, powerUpState, withInit, withStart } from '../../netlist/netlist.js';
import type { Schedule } from '../../netlist/phases/types.js';
import { NamePool } from '../../core/name-pool.js';
import { excerpt } from '../text.js';
import { ALIAS } from '../../netlist/wiring.js';
import { clockingOf } from './clocks.js';
import { framed } from './framed.js';
import type { Clocked } from './frames.js';
import type { Module } from './module.js';
import type { ReadOptions } from './options.js';
import { namesPort } from './options.js';
import { stateAfterReset } from './reset.js';
import { settingsIn, tie } from './settings.js';

/** A circuit that is read, but for the choice of its time frame. */
export interface Design extends Clocked {
  /** The names in the options that this circuit has. */
  readonly found: ReadonlySet<string>;
  /** With a schedule, a frame is one of its phases. To be called once. */
  netlist(schedule: Schedule | undefined): Netlist;
}

interface Origin {
  readonly file: string;
  readonly declaresInit: boolean;
  /** A testbench can instantiate the file as it is. */
  readonly isVerilog: boolean;
}

/** `module` is used up. */
export function elaborate(module: Module, origin: Origin, options: ReadOptions): Design {
  const ports = openPorts(module);
  const ties = settingsIn(module, options.ties ?? [], 'tie');
  const resets = settingsIn(module, options.resets ?? [], 'reset');
  const found = new Set([...ties, ...resets].map(({ given }) => given).concat(ignorePorts(module, options)));
  const inner = resets.find(({ wire }) => module.drivers[wire] !== Kind.Input);
  if (inner !== undefined) {
    const advice = 'Give the input that resets the circuit.';
    throw module.error(`--reset names ${excerpt(inner.given)}, which is no input`, advice, undefined);
  }
  if (ties.length > 0)
    module.assumptions.add(`tied: ${shortList(ties.map(({ name, value }) => `${name} = ${value}`))}`);

  const tiedInputs = ties.filter(({ wire }) => module.drivers[wire] === Kind.Input);
  // A net with both options is active during the reset, and tied afterwards.
  const lateTies = ties.filter((setting) => resets.some(({ wire }) => wire === setting.wire));
  tie(
    module,
    ties.filter((setting) => !lateTies.includes(setting)),
  );
  const inputs = module.inputs.map((wire) => module.names[wire]);
  const clocked = { file: origin.file, inputs, clocking: clockingOf(module) };
  const registers = module.storage.map(({ scope, local }) => ({ scope, local }));
  const declared = origin.isVerilog ? { declaration: { module: module.name, ports, registers } } : {};

  const netlist = (schedule: Schedule | undefined): Netlist => {
    const build = framed(module, clocked, schedule, origin.declaresInit, declared);
    let result = withInit(build(), options.init ?? 'declared');
    if (resets.length > 0) {
      // A reset has to work from any state, so a start that we only assumed does not count.
      const before = origin.declaresInit || options.init === 'zero' ? result : withInit(result, 'unknown');
      const { start, cycles } = stateAfterReset(before, resets, options, module.file);
      if (start.length > 0 && powerUpState(before).every((value, index) => value === start[index]))
        module.notes.push('the reset gives no flip-flop a value; if it is active low, write --reset NET=0');
      tie(module, lateTies);
      result = { ...withStart(build(before), start), reset: { inputs: plain(resets), cycles } };
    }
    return {
      ...result,
      ...(ties.length > 0 && { ties: plain(ties) }),
      ...(module.dontCares && { dontCares: dontCaresOf(module.dontCares, origin, tiedInputs, schedule) }),
      ...(module.assumptions.size > 0 && { assumptions: [...module.assumptions] }),
    };
  };
  return { ...clocked, found, netlist };
}

function plain(settings: readonly Setting[]): Setting[] {
  return settings.map(({ name, value }) => ({ name, value }));
}

/** The section shares only its inputs with the model: any other net of the same name is another net. */
function dontCaresOf(
  module: Module,
  { file }: Origin,
  tiedInputs: readonly Setting[],
  schedule: Schedule | undefined,
): Netlist {
  const ties = tiedInputs.map(({ name, value }) => ({ name, value: BigInt(value) }));
  // With phases, the clocks are no inputs.
  module.names.forEach((name, wire) => {
    if (module.drivers[wire] !== Kind.Input || schedule?.levels.has(name) !== true) return;
    if (ties.some((setting) => setting.name === name)) return;
    if (module.pins.includes(wire))
      throw module.error(
        `.exdc reads the clock ${excerpt(name)}`,
        'Write it over the other inputs.',
        module.lines[wire],
      );
    ties.push({ name, value: 0n });
  });
  return elaborate(module, { file, declaresInit: true, isVerilog: false }, { ties }).netlist(undefined);
}

/** Makes the ports the inputs and outputs, a vector's highest bit first, and all names distinct. */
function openPorts(module: Module): Declaration['ports'] {
  const { names, drivers } = module;
  const isInout = new Set(
    module.ports.flatMap(({ direction, wires }) => (direction === 'inout' ? wires : [])),
  );
  makeNamesDistinct(module);
  return module.ports.map(({ name, direction, wires, line }) => {
    const isInput =
      direction === 'inout' ? wires.every((wire) => drivers[wire] === Kind.Undriven) : direction === 'input';
    if (direction === 'inout')
      module.assumptions.add(`an inout port is an output if the circuit drives it, and else an input`);
    for (const wire of wires.toReversed()) {
      if (!isInput) module.output(names[wire], wire, line);
      else if (isInout.has(wire)) module.input(wire, line);
      else module.inputs.push(wire);
    }
    return { name, direction: isInput ? 'input' : 'output', bits: wires.map((wire) => names[wire]) };
  });
}

/** Escaped names can equal those of bits and of inner nets. Ports, then earlier wires, keep theirs. */
function makeNamesDistinct({ names, drivers, ports, size }: Module): void {
  const seen = new Set<string>();
  const isSettled = new Uint8Array(size);
  const repeated: number[] = [];
  const settle = (wire: number): void => {
    if (isSettled[wire] === 1) return;
    isSettled[wire] = 1;
    const before = seen.size;
    if (seen.add(names[wire]).size === before) repeated.push(wire);
  };
  for (const { wires } of ports) wires.forEach(settle);
  for (let wire = 0; wire < size; wire++) if (drivers[wire] !== ALIAS) settle(wire);
  if (repeated.length === 0) return;
  const pool = new NamePool(seen);
  for (const wire of repeated) names[wire] = pool.take(names[wire]);
}

/** Drops the ignored outputs. Returns the given names that are ports. */
function ignorePorts(module: Module, { ignoredPorts = [] }: ReadOptions): string[] {
  const outputs = [...module.outputs.keys()];
  const ports = module.inputs.map((wire) => module.names[wire]).concat(outputs);
  const dropped = outputs.filter((name) => ignoredPorts.some((given) => namesPort(given, name)));
  for (const name of dropped) module.outputs.delete(name);
  if (dropped.length > 0) module.assumptions.add(`ignored outputs: ${shortList(dropped)}`);
  return ignoredPorts.filter((given) => ports.some((name) => namesPort(given, name)));
}
