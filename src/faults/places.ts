/** Where a defect can be: not inside a cell, and not on the way to a clock pin. */
import { inputPinName, isInner } from '../formats/pin-names.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf, firstGate } from '../netlist/netlist.js';
import type { Line } from './defect.js';

export class Places {
  /** The clock nets, and those that steer them. A time frame cannot show what a defect does to a clock. */
  private readonly clocking: Uint8Array | undefined;

  constructor(private readonly netlist: Netlist) {
    const clocking = (this.clocking = netlist.clockNets?.slice());
    // With one frame per phase, what gates a clock is modelled like other logic.
    if (clocking === undefined || netlist.clock === undefined) return;
    for (let net = clocking.length - 1; net >= firstGate(netlist); net--)
      if (clocking[net] === 1) for (const fanin of faninsOf(netlist, net)) clocking[fanin] = 1;
  }

  /** How many of the user's nets are left out for the clock's sake. */
  get clockNets(): number {
    return this.clocking?.filter((mark, net) => mark === 1 && !isInner(this.netlist, net)).length ?? 0;
  }

  hasNet(net: number): boolean {
    return this.netObstacle(net) === undefined;
  }

  /** Why the net can have no defect, as the rest of a sentence about it. */
  netObstacle(net: number): string | undefined {
    if (this.clocking?.[net] === 1) return 'belongs to the clock network';
    return isInner(this.netlist, net) ? 'lies inside a cell' : undefined;
  }

  obstacle(line: Line): string | undefined {
    if (line.kind === 'output') return undefined;
    if (line.kind === 'stem') return this.netObstacle(line.net);
    const { netlist } = this;
    const { reader, pin } = line;
    if (reader >= firstGate(netlist) && this.clocking?.[reader] === 1) return this.netObstacle(reader);
    const isHidden =
      netlist.sites?.[reader] !== undefined && inputPinName(netlist, reader, pin) === undefined;
    return isHidden ? 'lies inside a cell' : undefined;
  }
}
