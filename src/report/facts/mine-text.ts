/** The result of `mine`, for a person. */
import type { InitMode } from '../../core/types.js';
import { X } from '../../core/types.js';
import { count, describeStop, grouped } from '../../core/words.js';
import type { Invariants } from '../../facts/facts.js';
import type { AllowedStates } from '../../facts/state-space.js';
import type { MineResult } from '../../mine/mine.js';
import type { Netlist } from '../../netlist/netlist.js';
import { describeStart } from '../start.js';
import { formatTable } from '../table.js';

export function mineTotals({ stages }: MineResult): { candidates: number; proved: number } {
  return {
    candidates: stages.reduce((sum, { candidates }) => sum + candidates, 0),
    proved: stages.reduce((sum, { proved }) => sum + (proved ?? 0), 0),
  };
}

/** The start that invariants hold from. */
export function describeOrigin(
  netlist: Netlist,
  init: InitMode,
  { start, synchronizingSequence }: Invariants,
): string {
  if (synchronizingSequence === undefined) return describeStart(netlist, init);
  const known = start.filter((value) => value !== X).length;
  const sequence = `a synchronizing sequence of ${count(synchronizingSequence.length, 'cycle')}`;
  return `after ${sequence}, which sets ${grouped(known)} of ${count(start.length, 'flip-flop')} (--init unknown)`;
}

export function mineText(
  netlist: Netlist,
  init: InitMode,
  result: MineResult,
  states: AllowedStates | undefined,
): string {
  const { invariants, stages, stopped } = result;
  const { candidates, proved } = mineTotals(result);
  const rows = stages.map((stage) => [
    stage.name,
    grouped(stage.candidates),
    stage.proved === undefined ? 'given up' : grouped(stage.proved),
    grouped(stage.kept),
  ]);
  return [
    `Proved ${grouped(proved)} of ${count(candidates, 'candidate')} by ${invariants.depth}-step induction.`,
    `Kept ${count(invariants.facts.length, 'clause')}; the gates and these imply the rest.`,
    `Start: ${describeOrigin(netlist, init, invariants)}`,
    ...(states === undefined ? [] : [stateLine(states, netlist.flipFlops.length)]),
    ...(stopped === undefined ? [] : [`Stopped early: ${describeStop(stopped)}. The finished stages stand.`]),
    ...(rows.length === 0 ? [] : ['', formatTable(['stage', 'candidates', 'proved', 'kept'], rows)]),
  ].join('\n');
}

function stateLine(states: AllowedStates, flipFlops: number): string {
  return states.exact && states.count !== undefined
    ? `The invariants allow ${grouped(states.count)} of ${count(2n ** BigInt(flipFlops), 'state')}.`
    : `The invariants allow about 2^${states.log2.toFixed(1)} of 2^${flipFlops} states (an estimate).`;
}
