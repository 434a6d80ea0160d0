/** Checks on stored JSON, whose shape nothing vouches for. */

/** A value that is no object has none. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' ? { ...value } : {};
}

/** Whether `value` is a whole number from 0 up to, and not including, `end`. */
export function isBelow(value: unknown, end: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < end;
}

export function isCount(value: unknown): value is number {
  return isBelow(value, 2 ** 53);
}

export function isText(value: unknown): value is string {
  return typeof value === 'string';
}

/** How a count is stored that may be too large for a number. */
export function isDigits(value: unknown): value is string {
  return isText(value) && /^\d+$/.test(value);
}

/** Without `length`, it may have any. */
export function isListOf<Item>(
  value: unknown,
  isItem: (item: unknown) => item is Item,
  length?: number,
): value is Item[];
export function isListOf(value: unknown, isItem: (item: unknown) => boolean, length?: number): boolean;
export function isListOf(value: unknown, isItem: (item: unknown) => boolean, length?: number): boolean {
  return Array.isArray(value) && value.length === (length ?? value.length) && value.every(isItem);
}
