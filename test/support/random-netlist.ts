/** fast-check arbitraries for circuits and pairs of circuits that are small enough for the oracle. */
import fc from 'fast-check';
import type { Ternary } from '../../src/core/types.js';
import { X } from '../../src/core/types.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import type { Choices, Draft } from './draft.js';
import { fromChoices } from './draft.js';
import type { Shape } from './random-draft.js';
import { maskUnknownStarts, randomDraft } from './random-draft.js';
import type { RewriteName } from './rewrites.js';
import { mutate, REWRITES } from './rewrites.js';

interface Pair {
  readonly spec: Netlist;
  readonly impl: Netlist;
}

export type NetlistOptions = Partial<Shape>;

interface PairOptions extends NetlistOptions {
  /** The rewrites to draw from. By default, all. */
  readonly rewrites?: readonly RewriteName[];
}

/** Values for the `inits` option. The default is `KNOWN_STARTS`. */
export const KNOWN_STARTS: readonly Ternary[] = [0, 0, 1];
export const MIXED_STARTS: readonly Ternary[] = [0, 0, 1, X];
export const UNKNOWN_STARTS: readonly Ternary[] = [X];

const DEFAULT_SHAPE: Shape = {
  maxInputs: 3,
  maxOutputs: 3,
  maxFlipFlops: 5,
  maxGates: 12,
  inits: KNOWN_STARTS,
};
const MAX_REWRITES = 4;

/** Draws the ports once, and returns a source of drafts that all have them. */
function draftsWithSamePorts(choices: Choices, options: NetlistOptions): () => Draft {
  const shape = { ...DEFAULT_SHAPE, ...options };
  const inputCount = choices.between(1, shape.maxInputs);
  const outputCount = choices.between(1, shape.maxOutputs);
  return () => randomDraft(choices, shape, inputCount, outputCount);
}

/** Makes fast-check print the gates in a failure, and not the typed arrays. */
function printedAs<T extends object>(value: T, print: () => string): T {
  return Object.defineProperty(value, fc.toStringMethod, { value: print });
}

/** The ports of `impl` come in another order, as they are matched by name. */
function pairOf(spec: Draft, impl: Draft, choices: Choices): Pair {
  impl.inputs = choices.shuffle(impl.inputs);
  impl.outputs = choices.shuffle(impl.outputs);
  const pair = { spec: spec.build('spec'), impl: impl.build('impl') };
  return printedAs(pair, () => `\n# spec\n${spec.toString()}\n# impl\n${impl.toString()}\n`);
}

function equivalentDrafts(choices: Choices, options: PairOptions): [Draft, Draft] {
  const spec = draftsWithSamePorts(choices, options)();
  maskUnknownStarts(spec);
  const impl = spec.clone();
  const rewrites = options.rewrites ?? (Object.keys(REWRITES) as RewriteName[]);
  for (let left = choices.between(1, MAX_REWRITES); left > 0; left--) {
    REWRITES[choices.pick(rewrites)](impl, choices);
  }
  return [spec, impl];
}

/** Now and then an input or a flip-flop is itself an output. */
export function sequentialNetlist(options: NetlistOptions = {}): fc.Arbitrary<Netlist> {
  return fromChoices((choices) => {
    const draft = draftsWithSamePorts(choices, options)();
    if (choices.oneIn(4)) draft.outputs[0] = choices.pick([...draft.stateNets(), ...draft.inputs]);
    return printedAs(draft.build('random'), () => `\n${draft.toString()}\n`);
  });
}

export function combinationalNetlist(options: NetlistOptions = {}): fc.Arbitrary<Netlist> {
  return sequentialNetlist({ maxInputs: 5, maxGates: 20, ...options, maxFlipFlops: 0 });
}

/** Two circuits that share only their port names. */
function unrelatedPair(options: NetlistOptions = {}): fc.Arbitrary<Pair> {
  return fromChoices((choices) => {
    const nextDraft = draftsWithSamePorts(choices, options);
    return pairOf(nextDraft(), nextDraft(), choices);
  });
}

/** Equivalent from reset by construction. Unknown start values are masked, with one more flip-flop. */
export function equivalentPair(options: PairOptions = {}): fc.Arbitrary<Pair> {
  return fromChoices((choices) => pairOf(...equivalentDrafts(choices, options), choices));
}

/** An equivalent pair with one mutation in `impl`. Most such pairs differ, some only after many cycles. */
export function mutatedPair(options: PairOptions = {}): fc.Arbitrary<Pair> {
  return fromChoices((choices) => {
    const [spec, impl] = equivalentDrafts(choices, options);
    mutate(impl, choices);
    return pairOf(spec, impl, choices);
  });
}

/** A circuit and its copy. They differ exactly if an unknown start value can reach an output. */
function identicalPair(options: NetlistOptions = {}): fc.Arbitrary<Pair> {
  return fromChoices((choices) => {
    const draft = draftsWithSamePorts(choices, options)();
    return pairOf(draft, draft.clone(), choices);
  });
}

export function anyPair(options: PairOptions = {}): fc.Arbitrary<Pair> {
  return fc.oneof(
    { arbitrary: equivalentPair(options), weight: 4 },
    { arbitrary: mutatedPair(options), weight: 4 },
    { arbitrary: unrelatedPair(options), weight: 1 },
    { arbitrary: identicalPair(options), weight: 1 },
  );
}
