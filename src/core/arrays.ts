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

/** The number of ones in 32 bits. */
export function countOnes(bits: number): number {
  bits -= (bits >>> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
