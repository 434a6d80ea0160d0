/** The user's latches and clocks behind a phase model, for the writers. */
import { InputError } from '../core/errors.js';
import { X } from '../core/types.js';
import type { Netlist } from '../netlist/netlist.js';
import { withStart } from '../netlist/netlist.js';
import type { DrawnNetlist } from '../netlist/phases/view.js';
import { storageOf } from '../netlist/phases/view.js';
import type { CircuitFormat } from './detect.js';
import { excerpt } from './text.js';

const MODEL = 'give --phases to write the model with one time frame per phase';

/** With the start values of `netlist`. Throws `InputError` if `format` would lose some behaviour. */
export function asDrawn(netlist: Netlist, format: CircuitFormat, file: string): DrawnNetlist {
  if (netlist.phased === undefined) return netlist;
  const { drawn, elements, active } = netlist.phased;
  if (format !== 'blif' && format !== 'verilog') {
    throw new InputError(
      `${format === 'bench' ? '.bench' : 'AIGER'} cannot hold latches, several clocks or gated clocks`,
      `Write BLIF or Verilog, or ${MODEL}.`,
      { file },
    );
  }
  const inits = netlist.flipFlops.map(({ init }) => init);
  const start = storageOf(netlist).map(({ name, held, edge }, index) => {
    const refusal = (what: string): InputError =>
      new InputError(`${what} of ${excerpt(name)} cannot be written`, `You can ${MODEL}.`, { file });
    if (elements[index].held !== drawn.flipFlops[index].net)
      throw refusal('in a circuit with phases, the asynchronous clear or preset');
    const mayTake = edge !== undefined && inits[edge.active] !== 1 && active[index][0] !== 0;
    if (mayTake && (inits[edge.data] !== inits[held] || (inits[held] === X && netlist.reset !== undefined)))
      throw refusal('the clock edge that may follow the reset');
    return inits[held];
  });
  return { ...withStart(drawn, start), elements };
}
