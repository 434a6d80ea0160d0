/** Draws an integer from 0 up to, but not including, `bound`. */
export type Random = (bound: number) => number;

/**
 * A linear congruential generator, read from its high bits. It is apart from the product's, so that a change
 * there leaves the seeded bugs of the benchmarks and the inputs of the tests as they are.
 */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b9);
  return (bound: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}
