/** Edits of a draft: rewrites that keep its behaviour from reset, and mutations that need not. */
import type { Bit } from '../../src/core/types.js';
import { X } from '../../src/core/types.js';
import { Kind } from '../../src/netlist/netlist.js';
import type { Choices, Draft, DraftFlipFlop, DraftGate } from './draft.js';
import { allVectors, evaluateGate, reachableStates } from './oracle.js';
import { VARIADIC_KINDS } from './random-draft.js';

/** Leaves the draft as it is if there is no place to apply it. */
type Rewrite = (draft: Draft, choices: Choices) => void;

const opposite = (value: Bit): Bit => (value === 0 ? 1 : 0);

function knownFlipFlops(draft: Draft): (DraftFlipFlop & { init: Bit })[] {
  return draft.flipFlops.filter((flipFlop): flipFlop is DraftFlipFlop & { init: Bit } => flipFlop.init !== X);
}

function liveGates(draft: Draft): DraftGate[] {
  const live = draft.liveNets();
  return draft.gates.filter(({ name }) => live.has(name));
}

function redefine(gate: DraftGate, kind: Kind, fanins: string[]): void {
  Object.assign(gate, { kind, fanins, cover: undefined });
}

/** Rebuilds gates by Shannon expansion on one of their fanins, or from the minterms on which they are 0. */
const restructure: Rewrite = (draft, choices) => {
  for (const gate of liveGates(draft)) {
    const { kind, fanins, cover } = gate;
    if (fanins.length === 0 || choices.oneIn(2)) continue;
    if (fanins.length > 3 || choices.oneIn(2)) {
      const pivot = choices.pick(fanins);
      const cofactor = (constant: Kind): string =>
        draft.add(
          kind,
          fanins.map((net) => (net === pivot ? draft.add(constant, []) : net)),
          cover,
        );
      const high = draft.match([pivot, cofactor(Kind.Const1)], '11');
      const low = draft.match([pivot, cofactor(Kind.Const0)], '01');
      redefine(gate, Kind.Or, [high, low]);
    } else {
      const zeros = allVectors(fanins.length)
        .filter((pins) => evaluateGate(kind, pins, cover) === 0)
        .map((pins) => draft.match(fanins, pins.join('')));
      redefine(gate, [Kind.Const1, Kind.Not][zeros.length] ?? Kind.Nor, zeros);
    }
  }
};

const invertFlipFlop: Rewrite = (draft, choices) => {
  if (draft.flipFlops.length === 0) return;
  const old = choices.pick(draft.flipFlops);
  const name = draft.freshName('q');
  const init = old.init === X ? X : opposite(old.init);
  draft.flipFlops.push({ name, next: draft.add(Kind.Not, [old.next]), init });
  draft.replaceFlipFlop(old, Kind.Not, [name]);
};

const duplicateFlipFlop: Rewrite = (draft, choices) => {
  const known = knownFlipFlops(draft);
  if (known.length === 0) return;
  const original = choices.pick(known);
  const name = draft.freshName('q');
  draft.flipFlops.push({ ...original, name });
  for (const gate of draft.gates) {
    gate.fanins = gate.fanins.map((net) => (net === original.name && choices.oneIn(2) ? name : net));
  }
};

/** A gate that reads only flip-flops becomes a flip-flop that reads the gate. */
const retimeForward: Rewrite = (draft, choices) => {
  const known = knownFlipFlops(draft);
  const sourcesOf = (gate: DraftGate) =>
    gate.fanins.flatMap((net) => known.filter(({ name }) => name === net));
  const movable = liveGates(draft).filter(
    (g) => g.fanins.length > 0 && sourcesOf(g).length === g.fanins.length,
  );
  if (movable.length === 0) return;
  const gate = choices.pick(movable);
  const nexts = sourcesOf(gate).map(({ next }) => next);
  const inits = sourcesOf(gate).map(({ init }) => init);
  draft.gates = draft.gates.filter((other) => other !== gate);
  draft.flipFlops.push({
    name: gate.name,
    next: draft.add(gate.kind, nexts, gate.cover),
    init: evaluateGate(gate.kind, inits, gate.cover),
  });
};

/** Stores `a xor b` in place of `a`. */
const reencode: Rewrite = (draft, choices) => {
  const known = choices.shuffle(knownFlipFlops(draft));
  if (known.length < 2) return;
  const [a, b] = known;
  const name = draft.freshName('q');
  draft.flipFlops.push({
    name,
    next: draft.add(Kind.Xor, [a.next, b.next]),
    init: a.init === b.init ? 0 : 1,
  });
  draft.replaceFlipFlop(a, Kind.Xor, [name, b.name]);
};

/** Inverts a gate in one state that the circuit never reaches. */
const changeUnreachable: Rewrite = (draft, choices) => {
  const reachable = new Set(reachableStates(draft.build('draft')).map((state) => state.join('')));
  const states = allVectors(draft.flipFlops.length).map((state) => state.join(''));
  const unreachable = states.filter((state) => !reachable.has(state));
  const gates = liveGates(draft);
  if (unreachable.length === 0 || gates.length === 0) return;
  const gate = choices.pick(gates);
  const inState = draft.match(draft.stateNets(), choices.pick(unreachable));
  redefine(gate, Kind.Xor, [draft.add(gate.kind, gate.fanins, gate.cover), inState]);
};

const removeDeadLogic: Rewrite = (draft) => {
  const live = draft.liveNets();
  draft.gates = draft.gates.filter(({ name }) => live.has(name));
  draft.flipFlops = draft.flipFlops.filter(({ name }) => live.has(name));
};

/** Deals the names of the flip-flops out anew, so that equal names mislead. */
const swapNames: Rewrite = (draft, choices) => {
  const names = draft.stateNets().filter((name) => !draft.outputs.includes(name));
  const renamed = new Map(choices.shuffle(names).map((name, i) => [names[i], name]));
  const rename = (net: string): string => renamed.get(net) ?? net;
  for (const gate of draft.gates) gate.fanins = gate.fanins.map(rename);
  draft.flipFlops = draft.flipFlops.map(({ name, next, init }) => ({
    name: rename(name),
    next: rename(next),
    init,
  }));
};

export const REWRITES = {
  restructure,
  invertFlipFlop,
  duplicateFlipFlop,
  retimeForward,
  reencode,
  changeUnreachable,
  removeDeadLogic,
  swapNames,
} as const;

export type RewriteName = keyof typeof REWRITES;

/** Changes one start value, pin or gate. Logic may mask the change, so ask the oracle for the verdict. */
export function mutate(draft: Draft, choices: Choices): void {
  const known = knownFlipFlops(draft);
  if (known.length > 0 && choices.oneIn(8)) {
    const flipFlop = choices.pick(known);
    flipFlop.init = opposite(flipFlop.init);
    return;
  }
  const gates = liveGates(draft);
  if (gates.length === 0) {
    const flipFlop = draft.flipFlops.find(({ name }) => name === draft.outputs[0]);
    if (flipFlop !== undefined) flipFlop.next = draft.add(Kind.Not, [flipFlop.next]);
    return;
  }
  const gate = choices.pick(gates);
  if (gate.fanins.length > 0 && choices.oneIn(3)) {
    const pin = choices.between(0, gate.fanins.length - 1);
    const source = choices.pick([...draft.inputs, ...draft.stateNets()]);
    gate.fanins = gate.fanins.map((net, i) => (i === pin ? source : net));
    return;
  }
  const kinds =
    [
      [Kind.Const0, Kind.Const1],
      [Kind.Buf, Kind.Not],
    ][gate.fanins.length] ?? VARIADIC_KINDS;
  redefine(gate, choices.pick(kinds.filter((kind) => kind !== gate.kind)), gate.fanins);
}
