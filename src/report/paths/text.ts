/** The result of `paths`, for a person. */
import type { FaultVerdict } from '../../core/types.js';
import { FAULT_VERDICTS } from '../../core/types.js';
import { count, describeStop, grouped } from '../../core/words.js';
import type { Level } from '../../paths/levels.js';
import type { TestableSearch } from '../../paths/longest-testable.js';
import type { LevelReport, ShownRows } from './report.js';
import { formatTable } from '../table.js';

const MAX_ROWS = 20;

export function firstState(level: Level, frames: number): string {
  return {
    none: 'any state',
    unroll: `any state that has ${count(frames - 2, 'predecessor')}`,
    static: 'any state that meets the static facts',
    inductive: 'any state that meets the invariants',
    exact: 'a reachable state',
  }[level];
}

/** It is 0.00% only for none, and 100.00% only for all. */
export function share(part: bigint | number, total: bigint | number): string {
  if (Number(total) === 0) return '-';
  const text = `${((100 * Number(part)) / Number(total)).toFixed(2)}%`;
  if (text === '0.00%' && part > 0n) return '<0.01%';
  return text === '100.00%' && part < total ? '>99.99%' : text;
}

export function stopLines({ stopped }: Pick<LevelReport, 'stopped'> = {}): string[] {
  return stopped === undefined ? [] : [`Stopped early: ${describeStop(stopped)}. What was decided stands.`];
}

export function searchLine({ found, undecided, longerUntestable }: TestableSearch): string {
  const untestable =
    longerUntestable === undefined
      ? ''
      : ` ${found > 0 ? 'Longer and untestable' : 'Untestable'}: ${count(longerUntestable, 'path')}.`;
  return `Found ${count(found, 'path')} with a test.${untestable} Passed over as undecided: ${count(undecided, 'path')}.`;
}

export function rowLines({ rows, rowCount }: ShownRows): string[] {
  if (rows.length === 0) return [];
  const cells = rows
    .slice(0, MAX_ROWS)
    .map(({ length, transition, verdict, test, path }) => [
      String(length),
      transition,
      verdict,
      String(test ?? ''),
      path,
    ]);
  const more =
    rowCount > MAX_ROWS
      ? [`... and ${count(rowCount - MAX_ROWS, 'more row')}; -o FILE.csv writes them all.`]
      : [];
  return ['', formatTable(['length', 'transition', 'verdict', 'test', 'path'], cells), ...more];
}

export function countsTable(
  title: string,
  result: Readonly<Record<'total' | FaultVerdict, bigint | number>>,
): string {
  const { total } = result;
  const counts = FAULT_VERDICTS.map((verdict) => [
    verdict,
    grouped(result[verdict]),
    share(result[verdict], total),
  ]);
  return formatTable([title, grouped(total), ''], counts);
}

export function pathsText(result: LevelReport, shown: ShownRows | undefined): string {
  const { level, search } = result;
  return [
    countsTable('path delay faults', result),
    '',
    `Paths: ${result.selection}`,
    `Constraints: ${level} (a test begins in ${firstState(level, result.frames)})`,
    `Start: ${result.start}`,
    `Tests: ${grouped(result.tests)}`,
    ...(search === undefined ? [] : [searchLine(search)]),
    ...stopLines(result),
    ...(shown === undefined ? [] : rowLines(shown)),
  ].join('\n');
}

export function studyText(results: readonly LevelReport[]): string {
  const rows = results.map(({ level, frames, total, untestable, undecided, seconds }) => [
    level === 'unroll' ? `unroll (${frames} frames)` : level,
    grouped(total),
    grouped(untestable),
    share(untestable, total),
    grouped(undecided),
    `${seconds.facts.toFixed(2)} s`,
    `${seconds.paths.toFixed(2)} s`,
  ]);
  return [
    formatTable(['constraints', 'faults', 'untestable', 'share', 'undecided', 'learn, mine', 'test'], rows),
    '',
    `Paths: ${results[0].selection}`,
    `Start, for inductive and exact: ${results[results.length - 1].start}`,
    ...stopLines(results.find(({ stopped }) => stopped !== undefined)),
  ].join('\n');
}
