/** One cycle of a netlist as the methods read it: who reads each net, and the clauses of each gate. */
import type { Cover, Netlist } from '../../netlist/netlist.js';
import { controllingValue, faninsOf, firstGate, Kind, kindOf } from '../../netlist/netlist.js';
import type { Clause } from './values.js';

export class Circuit {
  readonly nets: number;
  /** By net: the pins that read it. */
  readonly fanouts: number[][];
  /** By pin. */
  readonly readers: Int32Array;
  /** By net: how many outputs it is. */
  readonly outputs: Int32Array;
  /** By variable: the clauses that define it. The nets come first, then the inner nodes of covers and XORs. */
  readonly definitions: Clause[][];
  /** By variable: the net whose gate it belongs to. */
  readonly owners: number[];

  constructor(readonly netlist: Netlist) {
    this.nets = netlist.names.length;
    this.fanouts = netlist.names.map(() => []);
    this.definitions = netlist.names.map(() => []);
    this.owners = netlist.names.map((_, net) => net);
    this.readers = new Int32Array(netlist.fanins.length);
    this.outputs = new Int32Array(this.nets);
    for (const { net } of netlist.outputs) this.outputs[net]++;
    for (let net = 0; net < this.nets; net++) {
      for (let pin = netlist.faninStart[net]; pin < netlist.faninStart[net + 1]; pin++) {
        this.readers[pin] = net;
        this.fanouts[netlist.fanins[pin]].push(pin);
      }
      if (net >= firstGate(netlist)) this.defineGate(net);
    }
  }

  isStem(net: number): boolean {
    return this.fanouts[net].length + this.outputs[net] > 1;
  }

  isFlipFlop(net: number): boolean {
    return kindOf(this.netlist, net) === Kind.FlipFlop;
  }

  private defineGate(net: number): void {
    const kind = kindOf(this.netlist, net);
    const cover = this.netlist.covers[net];
    const ones = Array.from(faninsOf(this.netlist, net), (fanin) => 2 * fanin + 1);
    const inverts = [Kind.Const0, Kind.Not, Kind.Nand, Kind.Nor, Kind.Xnor].includes(kind);
    const high = 2 * net + (inverts ? 0 : 1);
    if (cover !== undefined) this.defineCover(net, cover, ones);
    else if (kind === Kind.Xor || kind === Kind.Xnor) this.defineParity(high, ones);
    else if (controllingValue(kind) === 1) this.defineOr(high, ones);
    else this.defineAnd(high, ones);
  }

  private defineAnd(output: number, inputs: readonly number[]): void {
    this.defineOr(
      output ^ 1,
      inputs.map((lit) => lit ^ 1),
    );
  }

  private defineOr(output: number, inputs: readonly number[]): void {
    this.definitions[output >> 1] = [[output ^ 1, ...inputs], ...inputs.map((lit) => [output, lit ^ 1])];
  }

  private defineCover(net: number, { cubes, value }: Cover, ones: readonly number[]): void {
    const terms = cubes.map((cube) =>
      ones.flatMap((lit, i) => (cube[i] === '-' ? [] : [cube[i] === '1' ? lit : lit ^ 1])),
    );
    const matches = terms.map((term) => {
      const match = this.innerNode(net);
      this.defineAnd(match, term);
      return match;
    });
    this.defineOr(2 * net + value, matches);
  }

  private defineParity(output: number, inputs: readonly number[]): void {
    if (inputs.length < 2) this.defineOr(output, inputs);
    let a = inputs[0];
    for (let i = 1; i < inputs.length; i++) {
      const b = inputs[i];
      const sum = i === inputs.length - 1 ? output : this.innerNode(output >> 1);
      this.definitions[sum >> 1] = [
        [sum ^ 1, a, b],
        [sum ^ 1, a ^ 1, b ^ 1],
        [sum, a ^ 1, b],
        [sum, a, b ^ 1],
      ];
      a = sum;
    }
  }

  private innerNode(net: number): number {
    this.definitions.push([]);
    return 2 * this.owners.push(net) - 1;
  }
}
