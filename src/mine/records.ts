/** The finished stages of `mine` in a checkpoint. A record is a proposal: its clauses are proved again. */
import type { Journal } from '../core/job.js';
import { fieldsOf, isBelow, isListOf } from '../core/records.js';
import type { Bit } from '../core/types.js';
import type { NamedNodes } from '../facts/edges.js';
import { literalEdge } from '../facts/edges.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';
import type { Net } from '../netlist/netlist.js';
import type { Miner, StageResult } from './miner.js';
import type { StageRunner } from './stages.js';

const RECORD = 'mined';

export type StageRecord = Omit<StageResult, 'name' | 'invariants'>;
/** By the stage's key. */
export type Recalled = ReadonlyMap<string, StageRecord>;

export class StageRecords {
  readonly recalled = new Map<string, StageRecord>();

  /** `edges` gives each net's edge. A record with a clause of more than `maxSize` nets is passed over. */
  constructor(
    private readonly journal: Journal | undefined,
    private readonly edges: readonly Edge[],
    private readonly names: NamedNodes,
    private readonly maxSize: number,
  ) {
    for (const record of journal?.recall(RECORD) ?? []) {
      const { stage, candidates, proved, partial, ...lists } = fieldsOf(record);
      const [basis, fallen] = [this.decode(lists.clauses), this.decode(lists.fallen)];
      if (typeof stage !== 'string' || basis === undefined || fallen === undefined) continue;
      if (!isBelow(candidates, Infinity) || (proved !== undefined && !isBelow(proved, Infinity))) continue;
      this.recalled.set(stage, { candidates, proved, basis, fallen, isPartial: partial === true });
    }
  }

  keep(stage: string, { candidates, proved, basis, fallen, isPartial }: StageRecord): void {
    this.journal?.keep(RECORD, {
      ...{ stage, candidates, proved, partial: isPartial },
      clauses: this.encode(basis),
      fallen: this.encode(fallen),
    });
  }

  private encode(clauses: readonly EdgeClause[]): number[][] {
    return clauses.map((clause) => this.names.literals(clause).map(({ net, value }) => 2 * net + value));
  }

  private decode(clauses: unknown): EdgeClause[] | undefined {
    const { edges, maxSize } = this;
    const isLiteral = (code: unknown): code is number =>
      isBelow(code, 2 * edges.length) && nodeOf(edges[code >> 1]) !== 0;
    const isClause = (clause: unknown): clause is number[] =>
      isListOf(clause, isLiteral) && clause.length > 0 && clause.length <= maxSize;
    if (!isListOf(clauses, isClause)) return undefined;
    return clauses.map((clause) =>
      clause.map((code) =>
        literalEdge(edges, { net: (code >> 1) as Net, value: (code & 1) as Bit, frame: 0 }),
      ),
    );
  }
}

export interface FinishedStage {
  readonly key: string;
  readonly result: StageResult;
  /** It has no record yet. */
  readonly isNew: boolean;
}

/** Runs a stage anew unless all the clauses of its record can be proved again. */
export function recallingRunner(
  miner: Miner,
  recalled: Recalled,
  report: (stage: FinishedStage) => void,
): StageRunner {
  return function* (key, name, propose) {
    const record = recalled.get(key);
    const invariants = record && (yield* miner.proveAll(name, record.basis));
    const result =
      record && invariants ? { ...record, name, invariants } : yield* miner.run({ name, ...propose() });
    report({ key, result, isNew: invariants === undefined });
    return result;
  };
}
