/**
 * SAT-based proofs about sequential gate-level circuits.
 *
 * @packageDocumentation
 */
export * from './library/errors.js';
export * from './library/functions.js';
export type * from './library/options.js';
export type * from './library/results.js';
