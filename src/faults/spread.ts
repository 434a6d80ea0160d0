/** Visits the gates that a change can reach, in evaluation order, for as long as it keeps changing things. */
import { Heap } from 'heap-js';
import type { Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';

/** Several engines work on each netlist. */
const known = new WeakMap<Netlist, Spread['readers']>();

function readersOf(netlist: Netlist): number[][] {
  const { names, faninStart, fanins } = netlist;
  const readers = names.map((): number[] => []);
  for (let gate = firstGate(netlist); gate < names.length; gate++) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const gates = readers[fanins[pin]];
      // An empty array that is pushed to takes room for many more.
      if (gates.length === 0) readers[fanins[pin]] = [gate];
      else if (gates[gates.length - 1] !== gate) gates.push(gate);
    }
  }
  return readers;
}

export class Spread {
  /** By net: the gates that read it. */
  readonly readers: readonly (readonly number[])[];

  private readonly queued: Uint8Array;
  private readonly queue = new Heap<number>((a, b) => a - b);

  constructor(netlist: Netlist) {
    this.readers = known.get(netlist) ?? readersOf(netlist);
    known.set(netlist, this.readers);
    this.queued = new Uint8Array(netlist.names.length);
  }

  schedule(gate: number): void {
    if (this.queued[gate] === 1) return;
    this.queued[gate] = 1;
    this.queue.push(gate);
  }

  scheduleReaders(net: number): void {
    for (const gate of this.readers[net]) this.schedule(gate);
  }

  /** The lowest gate that is scheduled. */
  next(): number | undefined {
    const gate = this.queue.pop();
    if (gate !== undefined) this.queued[gate] = 0;
    return gate;
  }

  clear(): void {
    while (this.next() !== undefined);
  }
}
