/**
 * Chooses the slices of a large model, upstream first. A round of induction costs as much as the model is large,
 * and a larger model needs more rounds; and a difference upstream that is still to be proved spoils all that
 * reads it. In slices, the work grows only with their number.
 */
import type { Edge } from '../netlist/aig.js';
import { FALSE, nodeOf } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import { chainWeights, faninsOf } from './chains.js';
import type { Ledger } from './ledger.js';
import type { Model } from './model.js';
import { Slice } from './slice.js';

/** A model is sliced if it has room for this many slices of the first size. */
const MIN_SLICES = 5;
/** Beside one target's cone there is room for this much of it again, for the targets that share most of it. */
const HEADROOM = 0.5;
/** The share of a slice's size that is added from the earlier slices. */
const CONTEXT = 0.5;

/** The latches of the problem that its proved targets depend on. A run that is resumed has been through those. */
export function settledLatches({ problem: { aig, targets }, model }: Ledger): Set<number> {
  const cone = coneOf(
    aig,
    targets.filter((_, target) => model.targets[target] === FALSE),
  );
  return new Set(aig.latches.map(({ node }) => node).filter((node) => cone[node] === 1));
}

/**
 * Each slice is cut from the ledger's model as it is then, and is to be worked on before the next is asked for.
 * After one whose targets stay open, the slices are twice as large. They end when one would be most of the model.
 * `settled` has latches of the problem, and gets those of each slice whose targets are proved.
 */
export function* slicesOf(
  ledger: Ledger,
  firstSize: number,
  settled: Set<number>,
): Generator<Slice, void, undefined> {
  const first = ledger.model;
  const original = settled.size > 0 ? ledger.problem : first;
  if (original.aig.size < MIN_SLICES * firstSize || first.aig.latches.length === 0) return;
  const weights = chainWeights(first.aig);
  const weightOf = (target: number): number => weights[nodeOf(first.targets[target])];
  for (let size = firstSize; !ledger.allProved;) {
    const { model } = ledger;
    const region = new Region(model, settled);
    const goals = region.takeTargets(
      ledger.openTargets().toSorted((a, b) => weightOf(a) - weightOf(b)),
      size,
    );
    if (2 * region.nodes.length > first.aig.size) return;
    const latches = region.nodes.filter((node) => model.aig.isLatch(node));
    size = Math.max(size, region.nodes.length);
    region.takeContext(CONTEXT * size);
    const slice = new Slice(model, region.inside, goals);
    yield slice;
    const open = new Set(ledger.openTargets());
    if (goals.some((goal) => open.has(goal))) size *= 2;
    else for (const node of latches) settled.add(nodeOf(model.signals[node] as Edge));
    if (size > first.aig.size / 2) return;
  }
}

/** A growing set of gates and latches, which reads no gate outside. */
class Region {
  readonly inside: Uint8Array;
  readonly nodes: number[] = [];
  /** The settled latches that it has met, the nearest first. */
  private readonly border: number[] = [];

  constructor(
    private readonly model: Model,
    private readonly settled: ReadonlySet<number>,
  ) {
    this.inside = new Uint8Array(model.aig.size);
  }

  /** Takes the cones of the first `targets`, up to settled latches, for as long as they fit. Returns those. */
  takeTargets(targets: readonly number[], size: number): number[] {
    const { nodes, border, inside } = this;
    let room = size;
    for (const [index, target] of targets.entries()) {
      const before = { nodes: nodes.length, border: border.length };
      this.take(nodeOf(this.model.targets[target]));
      if (index === 0) room = Math.max(size, (1 + HEADROOM) * nodes.length);
      if (nodes.length <= room) continue;
      for (const node of nodes.splice(before.nodes)) inside[node] = 0;
      border.length = before.border;
      return targets.slice(0, index);
    }
    return targets.slice();
  }

  /** Takes about `size` more nodes, since a proof may need to know something of what the region reads. */
  takeContext(size: number): void {
    const room = this.nodes.length + size;
    for (const latch of this.border) {
      if (this.nodes.length >= room) return;
      this.take(latch);
    }
  }

  private take(root: number): void {
    const { aig, signals } = this.model;
    for (let stack = [root], node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (this.inside[node] === 1 || node === 0 || aig.isInput(node)) continue;
      if (node !== root && aig.isLatch(node) && this.settled.has(nodeOf(signals[node] as Edge))) {
        this.border.push(node);
        continue;
      }
      this.inside[node] = 1;
      this.nodes.push(node);
      stack.push(...faninsOf(aig, node));
    }
  }
}
