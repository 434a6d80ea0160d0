/**
 * A part of a model as a model of its own. The latches that it reads of the rest become inputs, so it has every
 * run that the part has, and what is proved of it holds in the whole, by the same steps. The edges that the rest
 * reads of it become further targets, only so that each step carries them along.
 */
import { range } from '../core/arrays.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, edgeOf, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';
import { faninsOf } from './chains.js';
import { Ledger } from './ledger.js';
import type { Model } from './model.js';
import { mapped, restrict } from './model.js';

export class Slice extends Ledger {
  private readonly whole: Model;
  private readonly inside: Uint8Array;
  private readonly goalCount: number;
  /** The nodes of the whole that its inputs stand for, and those that its further targets do. */
  private readonly sources: readonly number[];
  private readonly exported: readonly number[];

  /**
   * `inside` marks gates and latches by node, and `goals` are the numbers of the targets to prove.
   * Precondition: no goal and no node inside reads a gate that is not.
   */
  constructor(whole: Model, inside: Uint8Array, goals: readonly number[]) {
    const source = whole.aig;
    const [members, others] = [1, 0].map((side) =>
      range(source.size).filter((node) => inside[node] === side),
    );
    const readBy = (nodes: readonly number[], roots: readonly Edge[]): Set<number> =>
      new Set(nodes.flatMap((node) => faninsOf(source, node)).concat(roots.map(nodeOf)));
    const targets = goals.map((goal) => whole.targets[goal]);
    const sources = [...readBy(members, targets)].filter((node) => node > 0 && inside[node] === 0);
    const isInside = (edge: Edge): boolean => inside[nodeOf(edge)] === 1;
    const roots = whole.targets.concat(whole.neverTrue.filter((edge) => !isInside(edge)));
    const exported = [...readBy(others, roots)].filter((node) => inside[node] === 1);

    const aig = new Aig();
    const images = new Int32Array(source.size).fill(NO_EDGE, 1);
    for (const node of sources) images[node] = aig.addInput();
    copyLatches(source, members, aig, images);
    copyLogic(source, members, aig, images);
    const own = {
      targets: targets.concat(exported.map(edgeOf)),
      neverTrue: whole.neverTrue.filter(isInside),
    };
    const model = mapped({ ...whole, ...own }, { aig, images });
    super(model, model);
    this.whole = whole;
    this.inside = inside;
    this.goalCount = goals.length;
    this.sources = sources;
    this.exported = exported;
  }

  override openTargets(): readonly number[] {
    return super.openTargets().filter((target) => target < this.goalCount);
  }

  /** The whole model, with the slice as it is now. */
  joined(): Model {
    const { whole, model: part, inside } = this;
    const aig = new Aig();
    const [outer, inner] = [whole, part].map((each) => new Int32Array(each.aig.size).fill(NO_EDGE, 1));
    const others = range(whole.aig.size).filter((node) => inside[node] === 0);
    for (const node of whole.aig.inputs) outer[node] = aig.addInput();
    copyLatches(whole.aig, others, aig, outer);
    this.sources.forEach((node, input) => (inner[part.aig.inputs[input]] = outer[node]));
    copyLatches(part.aig, range(part.aig.size), aig, inner);
    copyLogic(part.aig, range(part.aig.size), aig, inner);
    this.exported.forEach(
      (node, index) => (outer[node] = mapEdge(inner, part.targets[this.goalCount + index])),
    );
    copyLogic(whole.aig, others, aig, outer);

    const own = mapped(part, { aig, images: inner });
    // The steps of the slice may have replaced the signals that the whole has for the nodes inside.
    const signals = whole.signals.map((signal, node) => (inside[node] === 1 ? NO_EDGE : signal));
    const neverTrue = whole.neverTrue.filter((edge) => inside[nodeOf(edge)] === 0);
    const rest = mapped({ ...whole, signals, neverTrue }, { aig, images: outer });
    return restrict({
      ...rest,
      history: part.history,
      signals: own.signals.map((signal, node) => (signal === NO_EDGE ? rest.signals[node] : signal)),
      neverTrue: own.neverTrue.concat(rest.neverTrue),
    });
  }
}

function copyLatches(source: Aig, nodes: readonly number[], aig: Aig, images: Int32Array): void {
  for (const node of nodes) if (source.isLatch(node)) images[node] = aig.addLatch(source.latchAt(node).init);
}

/** Copies the gates among `nodes`, which ascend, and connects the latches. */
function copyLogic(source: Aig, nodes: readonly number[], aig: Aig, images: Int32Array): void {
  for (const node of nodes) {
    if (source.isAnd(node))
      images[node] = aig.and(mapEdge(images, source.left(node)), mapEdge(images, source.right(node)));
  }
  for (const node of nodes)
    if (source.isLatch(node)) aig.setNext(images[node] as Edge, mapEdge(images, source.latchAt(node).next));
}
