/** The small value types that every layer shares. */

declare const brand: unique symbol;

/** A number that the compiler keeps apart from numbers of another meaning. */
export type Branded<Name extends string> = number & { readonly [brand]: Name };

export type Bit = 0 | 1;

/** The third logic value: either 0 or 1. */
export const X = 2;
export type Ternary = Bit | typeof X;

export type Verdict = 'proved' | 'refuted' | 'undecided';

export const FAULT_VERDICTS = ['testable', 'untestable', 'undecided'] as const;
export type FaultVerdict = (typeof FAULT_VERDICTS)[number];

/** The two circuits of a comparison. */
export const SIDES = ['spec', 'impl'] as const;
export type SideName = (typeof SIDES)[number];

/** Which start state to assume: the file's own, all zeros, or any. */
export type InitMode = 'declared' | 'zero' | 'unknown';
