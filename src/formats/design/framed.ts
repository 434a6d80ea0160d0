/** The netlist of a flat module, with one time frame per cycle or per phase. */
import type { Annotations, Net, Netlist } from '../../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../../netlist/netlist.js';
import { netlistOf } from '../../netlist/numbering.js';
import { phaseModel } from '../../netlist/phases/model.js';
import type { Schedule } from '../../netlist/phases/types.js';
import { storageOf } from '../../netlist/phases/view.js';
import type { SingleEdge } from './clocks.js';
import type { Clocked } from './frames.js';
import { assumptionsOn } from './frames.js';
import type { Module } from './module.js';

/** Builds the module as it is now. With `like`, an earlier result, the flip-flops are the same. */
type Build = (like?: Netlist) => Netlist;

export function framed(
  module: Module,
  clocked: Clocked,
  schedule: Schedule | undefined,
  declaresInit: boolean,
  annotations: Annotations,
): Build {
  const numbered = (): ReturnType<typeof netlistOf> => netlistOf(module, { name: module.name, declaresInit });
  if (schedule === undefined) {
    const { clock: name, edge = 'rising', network } = clocked.clocking.single as SingleEdge;
    if (edge === 'falling')
      module.notes.push('the flip-flops take the falling edge; a cycle runs from one to the next');
    return () => {
      const { netlist, nets } = numbered();
      if (name === undefined) return { ...netlist, ...annotations };
      const clockNets = new Uint8Array(netlist.names.length);
      for (const wire of network) if (nets[wire] >= 0) clockNets[nets[wire]] = 1;
      return { ...netlist, ...annotations, clock: { name, edge }, clockNets };
    };
  }
  for (const wire of clocked.clocking.undeclared) {
    if (schedule.levels.has(module.names[wire])) module.input(wire);
    else
      throw module.error(
        `net '${module.names[wire]}' gates a clock, but has no driver`,
        'Declare it as an input.',
        module.lines[wire],
      );
  }
  for (const assumption of assumptionsOn(clocked, schedule)) module.assumptions.add(assumption);
  return (like) => {
    const { netlist, nets } = numbered();
    const elements = module.storage.map(({ clock, sense = 'rising', held }) => ({
      clock: clock === undefined ? undefined : (nets[clock] as Net),
      sense,
      held: nets[held] as Net,
    }));
    const model = phaseModel(
      { drawn: { ...netlist, ...annotations }, elements, schedule },
      module.file,
      like,
    );
    if (model.phased?.isGated.includes(true))
      module.assumptions.add('a gated or derived clock has no glitches and no delay');
    const inverting = invertingLatches(module, netlist);
    if (inverting.length === 0) return model;
    module.assumptions.add('a trireg that only inverters read is a latch at 0 when their outputs are 0');
    const storage = storageOf(model);
    return { ...model, storesInverse: new Set(inverting.map((index) => storage[index].held)) };
  };
}

/** The dynamic latches, by index, whose charge shows only through inverters. */
function invertingLatches({ storage }: Module, drawn: Netlist): number[] {
  const dynamic = storage.flatMap(({ isDynamic }, index) => (isDynamic === true ? index : []));
  if (dynamic.length === 0) return [];
  const inverted = new Set<number>();
  const plain = new Set<number>(drawn.outputs.map(({ net }) => net));
  for (let net = 0; net < drawn.names.length; net++)
    for (const fanin of faninsOf(drawn, net)) (kindOf(drawn, net) === Kind.Not ? inverted : plain).add(fanin);
  return dynamic.filter((index) => {
    const { net } = drawn.flipFlops[index];
    return inverted.has(net) && !plain.has(net);
  });
}
