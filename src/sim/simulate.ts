/** Three-valued simulation of a netlist over several cycles. */
import type { Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { sequentialCone } from '../netlist/cone.js';
import { evaluateGate, nextState, setSources } from '../netlist/evaluate.js';
import type { Net, Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';

/**
 * The values of `watched` by cycle; only what they depend on is evaluated. `start` is by flip-flop index,
 * `inputs` by cycle and input index.
 */
export function simulate(
  netlist: Netlist,
  start: ArrayLike<Ternary>,
  inputs: readonly ArrayLike<Ternary>[],
  watched: readonly Net[] = netlist.outputs.map(({ net }) => net),
): Ternary[][] {
  const gates = sequentialCone(netlist, watched).filter((net) => net >= firstGate(netlist));
  const values = new Array<Ternary>(netlist.names.length).fill(X);
  let state = start;
  return inputs.map((vector) => {
    setSources(netlist, state, vector, values);
    for (const net of gates) values[net] = evaluateGate(netlist, net, values);
    state = nextState(netlist, values);
    return watched.map((net) => values[net]);
  });
}
