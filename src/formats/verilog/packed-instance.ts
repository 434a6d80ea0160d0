/** Instances whose connections lie in one list of numbers: a million of them as objects would not fit. */
import type { Ternary } from '../../core/types.js';
import type { Connection, Instance } from '../design/module.js';

export class ConnectionStore {
  /** For each connection: its port, twice its width plus 1 for a number, and its wires. */
  private data = new Int32Array(64);
  size = 0;
  private readonly ports: (string | undefined)[] = [];
  private readonly indices = new Map<string | undefined, number>();

  add({ port, wires, isNumber }: Connection): void {
    let index = this.indices.get(port);
    if (index === undefined) this.indices.set(port, (index = this.ports.push(port) - 1));
    if (this.size + wires.length + 2 > this.data.length) {
      const { data } = this;
      this.data = new Int32Array(2 * (data.length + wires.length));
      this.data.set(data);
    }
    this.data[this.size++] = index;
    this.data[this.size++] = 2 * wires.length + Number(isNumber === true);
    for (const wire of wires) this.data[this.size++] = wire;
  }

  between(start: number, end: number): Connection[] {
    const { data } = this;
    const connections: Connection[] = [];
    for (let at = start; at < end;) {
      const port = this.ports[data[at++]];
      const isNumber = (data[at] & 1) === 1;
      const wires = new Array<number>(data[at++] >> 1);
      for (let bit = 0; bit < wires.length; bit++) wires[bit] = data[at++];
      connections.push({ port, wires, isNumber });
    }
    return connections;
  }
}

export class PackedInstance implements Instance {
  init: Ternary | undefined;
  private readonly end: number;

  /** Its connections are those added to `store` since its size was `start`. */
  constructor(
    readonly type: string,
    readonly name: string,
    readonly line: number,
    readonly file: string,
    private readonly store: ConnectionStore,
    private readonly start: number,
  ) {
    this.end = store.size;
  }

  get connections(): Connection[] {
    return this.store.between(this.start, this.end);
  }
}
