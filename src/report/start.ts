import type { InitMode, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { count, shortList } from '../core/words.js';
import { digitOf } from '../formats/vectors.js';
import type { Netlist } from '../netlist/netlist.js';
import { isLatch } from '../netlist/phases/types.js';
import { storageOf } from '../netlist/phases/view.js';

/** The start state that an analysis under `mode` assumes, and where it comes from, as one phrase. */
export function describeStart(netlist: Netlist, mode: InitMode): string {
  const starts = storageOf(netlist).map(({ held }) => netlist.flipFlops[held].init);
  const total = starts.length;
  if (total === 0) return 'no flip-flops';
  const latches = netlist.phased?.elements.filter(isLatch).length ?? 0;
  const plural = latches === 0 ? 'flip-flops' : latches === total ? 'latches' : 'flip-flops and latches';
  const all = total > 1 ? `all ${total} ${plural}` : latches === 0 ? 'the flip-flop' : 'the latch';
  if (mode === 'zero') return `${all} at 0 (--init zero)`;
  if (mode === 'unknown') return `${all} unknown (--init unknown)`;
  const { reset } = netlist;
  if (reset === undefined && !netlist.declaresInit)
    return `${all} at 0 (assumed: the file has no start values)`;

  const groups = [0, 1, X]
    .map((value) => ({
      count: starts.filter((init) => init === value).length,
      state: value === X ? 'unknown' : `at ${value}`,
    }))
    .filter(({ count }) => count > 0);
  const held = reset?.inputs.map(({ name, value }) => `${name} = ${value}`) ?? [];
  const origin =
    reset === undefined ? 'as declared' : `after ${count(reset.cycles, 'cycle')} of ${shortList(held)}`;
  if (groups.length === 1) return `${all} ${groups[0].state} (${origin})`;
  return `of ${total} ${plural}, ${groups.map(({ count, state }) => `${count} ${state}`).join(', ')} (${origin})`;
}

/** `describeStart`, but for what a test sets otherwise. A latch goes by its own name. */
export function describeTestStart(netlist: Netlist, mode: InitMode, start: readonly Ternary[]): string {
  const storage = storageOf(netlist);
  const names: (string | undefined)[] = netlist.flipFlops.map(({ net }) => netlist.names[net]);
  for (const { name, held, edge } of storage) {
    names[held] = name;
    if (edge !== undefined && start[edge.data] === start[held]) names[edge.data] = undefined;
  }
  const isOwn = (index: number): boolean => start[index] !== netlist.flipFlops[index].init;
  const own = names.flatMap((name, i) =>
    name !== undefined && isOwn(i) ? `${name}=${digitOf(start[i])}` : [],
  );
  if (own.length === 0) return describeStart(netlist, mode);
  const rest = storage.every(({ held }) => isOwn(held)) ? '' : `${describeStart(netlist, mode)}, except `;
  return rest + own.join(' ');
}
