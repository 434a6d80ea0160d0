/** The order in which every analysis of defects works: simulation finds most tests, and SAT settles the rest. */
import type { Facts } from '../facts/facts.js';
import type { Netlist } from '../netlist/netlist.js';
import type { FaultBook } from './book.js';
import { decideByScan } from './scan-blocks.js';
import { SequentialEngine } from './sequential.js';
import type { Stages } from './stages.js';

interface DefectOptions {
  /** Scales the work for the defects that only a model checker can decide. */
  readonly effort: number;
  /** Static facts, and perhaps invariants. It is called only if they are needed. */
  readonly facts: () => Facts;
  /** Without scan: proves what it can of the open defects, before SAT has its turn. */
  readonly searchFree: () => void;
  /** Under scan: the defects are bridges, and implications come before SAT. */
  readonly implications?: boolean;
}

export function isOneCycle({ flipFlops }: Netlist, { model }: FaultBook): boolean {
  return model === 'scan' || flipFlops.length === 0;
}

/**
 * Under `scan` it decides every open defect of the shard; otherwise as many as its work allows. Throws `Stopped`,
 * and the book keeps what was found.
 */
export function decideDefects(
  stages: Stages,
  { effort, facts, searchFree, implications }: DefectOptions,
): void {
  if (isOneCycle(stages.netlist, stages.book)) {
    decideByScan(stages, stages.ownBlocks, { implications });
    return;
  }
  // How far simulation and the methods get depends on all the open defects, so each shard does them for all.
  const engine = new SequentialEngine(stages);
  engine.proveUnobserved();
  // What even scan cannot test is untestable in every model, and is the cheapest to find.
  decideByScan(stages, stages.blocks, { onlyProofs: true });
  engine.simulate();
  searchFree();
  engine.solve({ facts, effort });
}
