import type { InitMode } from '../core/types.js';
import { X } from '../core/types.js';
import { count, shortList } from '../core/words.js';
import type { Netlist } from '../netlist/netlist.js';

/** The start state that an analysis under `mode` assumes, and where it comes from, as one phrase. */
export function describeStart(netlist: Netlist, mode: InitMode): string {
  const total = netlist.flipFlops.length;
  if (total === 0) return 'no flip-flops';
  const all = total === 1 ? 'the flip-flop' : `all ${total} flip-flops`;
  if (mode === 'zero') return `${all} at 0 (--init zero)`;
  if (mode === 'unknown') return `${all} unknown (--init unknown)`;
  const { reset } = netlist;
  if (reset === undefined && !netlist.declaresInit)
    return `${all} at 0 (assumed: the file has no start values)`;

  const groups = [0, 1, X]
    .map((value) => ({
      count: netlist.flipFlops.filter(({ init }) => init === value).length,
      state: value === X ? 'unknown' : `at ${value}`,
    }))
    .filter(({ count }) => count > 0);
  const held = reset?.inputs.map(({ name, value }) => `${name} = ${value}`) ?? [];
  const origin =
    reset === undefined ? 'as declared' : `after ${count(reset.cycles, 'cycle')} of ${shortList(held)}`;
  if (groups.length === 1) return `${all} ${groups[0].state} (${origin})`;
  return `of ${total} flip-flops, ${groups.map(({ count, state }) => `${count} ${state}`).join(', ')} (${origin})`;
}
