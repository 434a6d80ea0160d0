/** Bars in the cells of a table. */
import type { Html } from './markup.js';
import { html } from './markup.js';
import type { Tone } from './page.js';

export type Amount = number | bigint;

const PRECISION = 1_000_000n;

/** Counts of paths can be beyond any float. */
export function ratio(part: Amount, whole: Amount): number {
  return whole > 0 ? Number((PRECISION * BigInt(part)) / BigInt(whole)) / Number(PRECISION) : 0;
}

/** The parts in a row, where `whole` would fill the cell. A part that is not 0 stays visible. */
export function bar(parts: readonly (readonly [Tone, Amount])[], whole: Amount): Html {
  const spans = parts.map(
    ([tone, amount]) =>
      amount > 0 &&
      html`<span class="${tone}" style="width: ${(100 * ratio(amount, whole)).toFixed(2)}%"></span>`,
  );
  return html`<span class="bar">${spans}</span>`;
}
