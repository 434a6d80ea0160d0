/** What redundancy removal did. */
import { count, grouped } from '../../core/words.js';
import type { Removal } from '../../faults/remove.js';
import type { Netlist } from '../../netlist/netlist.js';
import { firstGate } from '../../netlist/netlist.js';

function sizeOf(netlist: Netlist): Record<'gates' | 'pins' | 'flipFlops', number> {
  const flipFlops = netlist.flipFlops.length;
  return {
    gates: netlist.names.length - firstGate(netlist),
    pins: netlist.fanins.length - flipFlops,
    flipFlops,
  };
}

/** Without a removal that is proved, nothing was written. */
export function removalJson(original: Netlist, removal: Removal | undefined, file: string): object {
  if (removal?.verdict !== 'proved') return { written: null };
  const { removed, model, delay, netlist } = removal;
  return {
    written: file,
    removed,
    preserves: model,
    delay,
    before: sizeOf(original),
    after: sizeOf(netlist),
  };
}

export function removalText(original: Netlist, removal: Removal | undefined, file: string): string {
  if (removal?.verdict !== 'proved') return `Did not write ${file}: no result was confirmed.`;
  const [before, after] = [sizeOf(original), sizeOf(removal.netlist)];
  const change = (key: keyof typeof before): string => `${grouped(before[key])} -> ${grouped(after[key])}`;
  const claim = {
    scan: 'its outputs and next state are the same in every state',
    reset: 'it is equivalent from the start',
    unknown: `it can replace the original from any power-up state, after ${count(removal.delay ?? 0, 'cycle')}`,
  }[removal.model];
  return [
    `Removed ${count(removal.removed.length, 'fault')}: gates ${change('gates')}, pins ${change('pins')}, flip-flops ${change('flipFlops')}.`,
    `Wrote ${file}. Proved: ${claim}.`,
  ].join('\n');
}
