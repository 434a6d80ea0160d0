import type { Net, Netlist } from './netlist.js';

/** The nets that `roots` depend on, in their own cycle or an earlier one, in evaluation order. */
export function sequentialCone({ faninStart, fanins, names }: Netlist, roots: readonly Net[]): Net[] {
  const inside = new Uint8Array(names.length);
  const stack: number[] = roots.slice();
  for (let net = stack.pop(); net !== undefined; net = stack.pop()) {
    if (inside[net] === 1) continue;
    inside[net] = 1;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) stack.push(fanins[pin]);
  }
  const nets: Net[] = [];
  inside.forEach((flag, net) => flag === 1 && nets.push(net as Net));
  return nets;
}
