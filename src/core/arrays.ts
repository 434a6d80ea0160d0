/** Helpers for the typed arrays that hold everything indexed by net, node or variable. */

/** `array` if it has room for `length` items, else a larger copy whose new items are `fill`. */
export function withRoom(array: Int32Array<ArrayBuffer>, length: number, fill = 0): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return fill === 0 ? larger : larger.fill(fill, array.length);
}

/** 0, 1, ..., `length` - 1. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
