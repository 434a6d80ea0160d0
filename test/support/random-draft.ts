/**
 * Small random circuits. Purely random next-state logic settles within a cycle or two, so most flip-flops
 * sit in counters, shift registers and rings, and some logic waits for one particular state.
 */
import type { Ternary } from '../../src/core/types.js';
import { X } from '../../src/core/types.js';
import type { Cover } from '../../src/netlist/netlist.js';
import { Kind } from '../../src/netlist/netlist.js';
import type { Choices, DraftFlipFlop } from './draft.js';
import { Draft } from './draft.js';

export interface Shape {
  readonly maxInputs: number;
  readonly maxOutputs: number;
  /** 0 gives combinational circuits; otherwise there is at least one flip-flop. */
  readonly maxFlipFlops: number;
  /** Random gates. Those of counters and other structures come on top. */
  readonly maxGates: number;
  /** The start values to draw from. Repeat a value to make it likelier. */
  readonly inits: readonly Ternary[];
}

export const VARIADIC_KINDS = [Kind.And, Kind.Or, Kind.Xor, Kind.Nand, Kind.Nor, Kind.Xnor] as const;

function randomCube(choices: Choices, width: number): string {
  return Array.from({ length: width }, () => choices.pick(['1', '0', '1', '0', '-'])).join('');
}

function randomCover(choices: Choices, width: number): Cover {
  const cubes = Array.from({ length: choices.between(1, 3) }, () => randomCube(choices, width));
  return { cubes, value: choices.pick([1, 0] as const) };
}

/** Pins are drawn with replacement, so a net often enters a gate twice. */
function addRandomGate(draft: Draft, choices: Choices, nets: readonly string[]): string {
  const pins = (count: number): string[] => Array.from({ length: count }, () => choices.pick(nets));
  const roll = choices.between(0, 19);
  if (roll < 11) return draft.add(choices.pick(VARIADIC_KINDS), pins(choices.pick([2, 2, 2, 2, 3, 3, 4, 7])));
  if (roll < 14) return draft.add(choices.pick([Kind.Not, Kind.Buf, Kind.Not]), pins(1));
  if (roll === 14) return draft.add(choices.pick([Kind.Const0, Kind.Const1]), []);
  if (roll === 15) return draft.match(draft.stateNets(), randomCube(choices, draft.flipFlops.length));
  const width = choices.between(1, 4);
  return draft.add(Kind.Cover, pins(width), randomCover(choices, width));
}

/** Wires the data inputs of a group of flip-flops. `control` draws a net from the rest of the circuit. */
type Register = (draft: Draft, bits: DraftFlipFlop[], control: () => string) => void;

const looseBits: Register = (_, bits, control) => {
  for (const bit of bits) bit.next = control();
};

const shiftRegister: Register = (_, bits, control) => {
  bits.forEach((bit, i) => (bit.next = i === 0 ? control() : bits[i - 1].name));
};

const counter: Register = (draft, bits, control) => {
  let carry = control();
  for (const bit of bits) {
    bit.next = draft.add(Kind.Xor, [bit.name, carry]);
    carry = draft.add(Kind.And, [bit.name, carry]);
  }
};

/** Goes back to 0 once its lowest and highest bits are set, which leaves the higher counts unreachable. */
const wrappingCounter: Register = (draft, bits, control) => {
  counter(draft, bits, control);
  const keep = draft.add(Kind.Nand, [bits[0].name, bits[bits.length - 1].name]);
  for (const bit of bits) bit.next = draft.add(Kind.And, [bit.next, keep]);
};

const johnsonRing: Register = (draft, bits, control) => {
  const advance = control();
  bits.forEach((bit, i) => {
    const before = i === 0 ? draft.add(Kind.Not, [bits[bits.length - 1].name]) : bits[i - 1].name;
    bit.next = draft.add(Kind.Cover, [advance, before, bit.name], { cubes: ['11-', '0-1'], value: 1 });
  });
};

/** Each bit stays set once it is set, and can be set only after the one before it. */
const combinationLock: Register = (draft, bits, control) => {
  bits.forEach((bit, i) => {
    const set = i === 0 ? control() : draft.add(Kind.And, [bits[i - 1].name, control()]);
    bit.next = draft.add(Kind.Or, [bit.name, set]);
  });
};

const REGISTERS = [looseBits, shiftRegister, counter, counter, wrappingCounter, johnsonRing, combinationLock];

/** Its outputs are `out0`, `out1`, and so on. */
export function randomDraft(choices: Choices, shape: Shape, inputCount: number, outputCount: number): Draft {
  const draft = new Draft();
  const flipFlopCount = Math.max(...[0, 1].map(() => choices.between(1, Math.max(1, shape.maxFlipFlops))));
  draft.inputs = Array.from({ length: inputCount }, (_, i) => `in${i}`);
  for (let i = 0; i < Math.min(flipFlopCount, shape.maxFlipFlops); i++) {
    const name = draft.freshName('q');
    draft.flipFlops.push({ name, next: name, init: choices.pick(shape.inits) });
  }

  const nets = [...draft.inputs, ...draft.stateNets()];
  for (let left = choices.between(1, shape.maxGates); left > 0; left--) {
    nets.push(addRandomGate(draft, choices, nets));
  }

  const control = (): string => choices.pick(choices.oneIn(2) ? nets : draft.inputs);
  for (const unwired = [...draft.flipFlops]; unwired.length > 0;) {
    const width = choices.oneIn(2) ? unwired.length : choices.between(1, unwired.length);
    choices.pick(REGISTERS)(draft, unwired.splice(0, width), control);
  }

  for (let i = 0; i < outputCount; i++) {
    const name = `out${i}`;
    const source = choices.pick(nets.slice(-4));
    if (draft.flipFlops.length > 0 && choices.oneIn(2)) {
      const inState = draft.match(draft.stateNets(), randomCube(choices, draft.flipFlops.length));
      draft.gates.push({ name, kind: Kind.And, fanins: [inState, choices.oneIn(2) ? source : inState] });
    } else {
      draft.gates.push({ name, kind: choices.pick(VARIADIC_KINDS), fanins: [source, choices.pick(nets)] });
    }
    draft.outputs.push(name);
  }
  return draft;
}

/** Hides every unknown start value in cycle 0. Without this a circuit need not be equivalent even to itself. */
export function maskUnknownStarts(draft: Draft): void {
  const unknown = draft.flipFlops.filter(({ init }) => init === X);
  if (unknown.length === 0) return;
  const started = draft.freshName('q');
  draft.flipFlops.push({ name: started, next: draft.add(Kind.Const1, []), init: 0 });
  for (const flipFlop of unknown) {
    const raw = draft.freshName('q');
    draft.flipFlops.push({ ...flipFlop, name: raw });
    draft.replaceFlipFlop(flipFlop, Kind.And, [raw, started]);
  }
}
