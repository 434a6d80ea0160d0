/** Runs the stages of an analysis of defects: on threads, for one shard, and going on from a checkpoint. */
import type { Budget } from '../core/budget.js';
import type { Division } from '../core/divide.js';
import { divide } from '../core/divide.js';
import type { Job } from '../core/job.js';
import { isInShard } from '../core/job.js';
import { fieldsOf, isCount, isListOf } from '../core/records.js';
import type { Netlist } from '../netlist/netlist.js';
import { blocksOf } from './blocks.js';
import type { Entry, FaultBook, FaultTest } from './book.js';
import type { Findings, Group, StoredTest } from './findings.js';
import { isGroup } from './findings.js';
import type { Lot } from './lot.js';
import { packLot } from './lot.js';
import type { PatternSpace } from './scan-test.js';
import { ScanTest } from './scan-test.js';

export interface StageOptions {
  readonly seed: number;
  readonly job?: Job;
  /** By default it follows from the number of defects. */
  readonly blockSize?: number;
}

interface Stage<Setup> {
  /** Checkpoints know the stage by it. */
  readonly name: string;
  /** For the progress bar. */
  readonly activity: string;
  readonly division: Division<Setup, Findings>;
  /** By part: its defects. Those that are decided are left out. */
  readonly parts: readonly (readonly number[])[];
  /** `lots` is by part. It is called only if there is something to do. */
  readonly setup: (lots: readonly Lot[]) => Setup;
}

interface StageRecord extends Findings {
  readonly stage: string;
  readonly part: number;
  /** In the last record of a part: how many groups it and the earlier ones have. It shows if one was lost. */
  readonly allGroups?: number;
}

const RECORD_KIND = 'defects';
/** From so many nets on, a stage is worth the start of threads. */
export const LARGE_CIRCUIT = 5000;

export class Stages {
  /** The defects of each block. Another shard's block is listed too. */
  readonly blocks: readonly (readonly number[])[];
  readonly space: PatternSpace;

  private readonly job: Job;
  /** By defect: 1 if it is the shard's. */
  private readonly owned: Uint8Array;
  /** By stage, until it has run. */
  private readonly recalled = new Map<string, StageRecord[]>();
  private readonly tests = new Map<string, FaultTest>();

  constructor(
    readonly netlist: Netlist,
    readonly book: FaultBook,
    { seed, job = {}, blockSize }: StageOptions,
    readonly budget: Budget,
  ) {
    this.job = job;
    this.blocks = blocksOf(netlist, book.defects, blockSize);
    this.owned = new Uint8Array(book.defects.length);
    for (const block of this.ownBlocks) for (const index of block) this.owned[index] = 1;
    this.space = { seed, inputs: netlist.inputs.length, flipFlops: netlist.flipFlops.length };
    for (const record of job.journal?.recall(RECORD_KIND) ?? []) {
      if (!this.isRecord(record)) continue;
      if (!this.recalled.has(record.stage)) this.recalled.set(record.stage, []);
      this.recalled.get(record.stage)?.push(record);
    }
  }

  /** `blocks`, with those of other shards empty. */
  get ownBlocks(): (readonly number[])[] {
    return this.blocks.map((block, number) => (isInShard(number, this.job.shard) ? block : []));
  }

  isOwn(index: number): boolean {
    return this.owned[index] === 1;
  }

  /** Throws `Stopped`, and the book keeps what was found. */
  run<Setup>({ name, activity, division, parts, setup }: Stage<Setup>): void {
    const { book, budget } = this;
    const groups = parts.map((): Group[] => []);
    const done = new Map<number, number>();
    for (const record of this.recalled.get(name) ?? []) {
      const { part } = record;
      if (part >= parts.length) this.enter(record.groups);
      else {
        for (const group of record.groups) groups[part].push(group);
        if (record.allGroups === groups[part].length) done.set(part, record.work);
      }
    }
    this.recalled.delete(name);
    const open = parts.map((indexes, part) => {
      const known = new Set(groups[part].flatMap(({ defects }) => defects));
      return done.has(part) ? [] : indexes.filter((index) => book.isOpen(index) && !known.has(index));
    });
    const wanted = open.flatMap(({ length }, part) => (length > 0 ? [part] : []));
    let finished = 0;
    const take = (part: number, findings: Findings, isWhole: boolean): void => {
      for (const group of findings.groups) groups[part].push(group);
      const allGroups = isWhole ? groups[part].length : undefined;
      if (isWhole || findings.groups.length > 0)
        this.job.journal?.keep(RECORD_KIND, {
          stage: name,
          part,
          allGroups,
          ...findings,
        } satisfies StageRecord);
      budget.report(activity, (finished += Number(isWhole)), wanted.length);
    };
    const isLarge = this.netlist.names.length >= LARGE_CIRCUIT;
    try {
      for (const work of done.values()) budget.spend(work);
      if (wanted.length === 0) return;
      const lots = open.map((indexes) => packLot(book.defects, indexes));
      divide(division, { setup: setup(lots), parts: wanted, isLarge, take }, budget);
    } finally {
      // In this order, the first verdict on a defect does not depend on which thread was quicker.
      for (const each of groups) this.enter(each);
    }
  }

  /** Enters what the checkpoint knows of the stages that this run did not reach. */
  finish(): void {
    for (const records of this.recalled.values()) for (const { groups } of records) this.enter(groups);
  }

  private enter(groups: readonly Group[]): void {
    for (const { method, test, defects } of groups) {
      const entry: Entry =
        test === undefined
          ? { verdict: 'untestable', method }
          : { verdict: 'testable', method, test: this.testOf(test) };
      for (const index of defects) this.book.record(index, entry);
    }
  }

  /** Parts may find the same test, and need more or less of its cycles. */
  private testOf(stored: StoredTest): FaultTest {
    const test = 'pattern' in stored ? new ScanTest(this.space, stored.pattern, stored.flips) : { ...stored };
    const known = this.tests.get(test.name);
    if (known === undefined) this.tests.set(test.name, test);
    else if (!(known instanceof ScanTest) && test.inputs.length > known.inputs.length)
      Object.assign(known, test);
    return known ?? test;
  }

  private isRecord(record: unknown): record is StageRecord {
    const { stage, part, allGroups, work, groups } = fieldsOf(record);
    return (
      typeof stage === 'string' &&
      isCount(part) &&
      (allGroups === undefined || isCount(allGroups)) &&
      typeof work === 'number' &&
      work >= 0 &&
      isListOf(groups, (group) => isGroup(group, this.netlist, this.book))
    );
  }
}
