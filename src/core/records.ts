/** Checks on stored JSON, whose shape nothing vouches for. */

/** A value that is no object has none. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' ? { ...value } : {};
}

/** Whether `value` is a whole number from 0 up to, and not including, `end`. */
export function isBelow(value: unknown, end: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < end;
}
