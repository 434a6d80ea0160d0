/** Verdicts as plain data: what a thread hands in, and what a checkpoint keeps. */
import type { Budget } from '../core/budget.js';
import { Division } from '../core/divide.js';
import { fieldsOf, isBelow, isCount, isListOf } from '../core/records.js';
import { X } from '../core/types.js';
import type { Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';
import type { FaultTest } from './book.js';
import { FaultBook } from './book.js';
import type { Defect, FaultModel } from './defect.js';
import { ScanTest } from './scan-test.js';

export type StoredTest = FaultTest | Pick<ScanTest, 'pattern' | 'flips'>;

/** Without a test, the defects are untestable. */
export interface Group {
  readonly method: string;
  readonly test?: StoredTest;
  readonly defects: number[];
}

export interface Findings {
  readonly groups: Group[];
  /** What the part has cost, in the budget's ticks. Only its last findings say. */
  work: number;
}

/** Gives a book of some defects, whose verdicts are handed in under their `indexes` in the whole book. */
export type BookOpener = (
  defects: readonly Defect[],
  indexes: readonly number[],
  model: FaultModel,
) => FaultBook;

/** Divided work on defects. `open` gives what decides one part. */
export function defectDivision<Setup>(
  name: string,
  open: (setup: Setup, budget: Budget) => (part: number, openBook: BookOpener) => void,
): Division<Setup, Findings> {
  return new Division(name, (setup: Setup, budget) => {
    const decide = open(setup, budget);
    const groupsByTest = new Map<FaultTest | undefined, Group[]>();
    return {
      empty: (): Findings => ({ groups: [], work: 0 }),
      run(part, findings): void {
        const before = budget.work;
        groupsByTest.clear();
        const groupOf = (method: string, test: FaultTest | undefined): Group => {
          const groups = groupsByTest.get(test) ?? [];
          let group = groups.find((each) => each.method === method);
          if (group !== undefined) return group;
          group = { method, test: test && stored(test), defects: [] };
          groupsByTest.set(test, [...groups, group]);
          findings.groups.push(group);
          return group;
        };
        decide(
          part,
          (defects, indexes, model) =>
            new FaultBook(defects, model, (position, entry) => {
              groupOf(entry.method, 'test' in entry ? entry.test : undefined).defects.push(indexes[position]);
            }),
        );
        findings.work = budget.work - before;
      },
      drain({ groups }): Findings | undefined {
        groupsByTest.clear();
        return groups.length === 0 ? undefined : { groups: groups.splice(0), work: 0 };
      },
    };
  });
}

function stored(test: FaultTest): StoredTest {
  return test instanceof ScanTest ? { pattern: test.pattern, flips: test.flips } : test;
}

export function isMethodName(value: unknown): value is string {
  return typeof value === 'string' && /^[a-z-]+$/.test(value);
}

/** Whether something that was stored has the shape of a group of this book. */
export function isGroup(value: unknown, netlist: Netlist, { defects }: FaultBook): boolean {
  const { method, test, defects: indexes } = fieldsOf(value);
  if (!isMethodName(method) || !isListOf(indexes, (index) => isBelow(index, defects.length))) return false;
  if (test === undefined) return true;
  const { pattern, flips, name, start, inputs } = fieldsOf(test);
  if (pattern !== undefined)
    return isCount(pattern) && isListOf(flips, (net) => isBelow(net, firstGate(netlist)));
  const isVector = (vector: unknown): boolean =>
    isListOf(vector, (bit) => isBelow(bit, 2), netlist.inputs.length);
  return (
    typeof name === 'string' &&
    isListOf(start, (bit) => isBelow(bit, 2) || bit === X, netlist.flipFlops.length) &&
    isListOf(inputs, isVector)
  );
}
