/** Wording that several messages share. */
import type { StopReason } from './budget.js';

const MAX_NAMES = 12;

/** "1 output", "2,048 outputs". */
export function count(amount: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${grouped(amount)} ${Number(amount) === 1 ? noun : plural}`;
}

/** The digits in groups of three. */
export function grouped(amount: number | bigint): string {
  return amount.toString().replace(/\B(?=(\d{3})+$)/g, ',');
}

export function describeStop(reason: StopReason): string {
  return { timeout: 'time ran out', cancelled: 'interrupted', memory: 'the solver ran out of memory' }[
    reason
  ];
}

export function shortList(names: readonly string[], separator = ', '): string {
  const more = names.length > MAX_NAMES ? `${separator}and ${names.length - MAX_NAMES} more` : '';
  return names.slice(0, MAX_NAMES).join(separator) + more;
}
