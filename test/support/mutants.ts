/** Circuits with one wrong gate. */
import type { Random } from '../../src/core/random.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../../src/netlist/netlist.js';
import { VARIADIC_KINDS } from './random-draft.js';

/** One gate gets another function, or reads another net on one pin. Logic may mask that. */
export function withWrongGate(netlist: Netlist, random: Random): { mutant: Netlist; gate: number } {
  const gate = firstGate(netlist) + random.below(netlist.names.length - firstGate(netlist));
  const [kinds, fanins, covers] = [netlist.kinds.slice(), netlist.fanins.slice(), netlist.covers.slice()];
  const width = faninsOf(netlist, gate).length;
  if (width > 0 && random.below(3) === 0) {
    fanins[netlist.faninStart[gate] + random.below(width)] = random.below(gate);
  } else {
    const fitting =
      [
        [Kind.Const0, Kind.Const1],
        [Kind.Buf, Kind.Not],
      ].at(width) ?? VARIADIC_KINDS;
    const others = fitting.filter((kind) => kind !== kindOf(netlist, gate));
    kinds[gate] = others[random.below(others.length)];
    covers[gate] = undefined;
  }
  return { mutant: { ...netlist, kinds, fanins, covers }, gate };
}

/** Only the ports keep their names. */
export function anonymous(netlist: Netlist): Netlist {
  return {
    ...netlist,
    names: netlist.names.map((name, net) => (net < netlist.inputs.length ? name : `anonymous${net}`)),
  };
}
