/** The result of `paths`, for a script. */
import type { LevelResult } from '../paths/run.js';
import type { PathsSetting, ShownRows } from './paths-report.js';
import { describePathStart, describeSelection } from './paths-report.js';

/** A string where a JSON reader would round the number. */
export function exactly(amount: bigint): number | string {
  return amount > 2n ** 53n ? String(amount) : Number(amount);
}

function levelJson(setting: PathsSetting, result: LevelResult): object {
  return {
    total: exactly(result.total),
    testable: exactly(result.testable),
    untestable: exactly(result.untestable),
    undecided: exactly(result.undecided),
    constraints: result.level,
    ...(result.level === 'unroll' && { frames: setting.frames }),
    start: describePathStart(setting, result),
    selection: describeSelection(setting),
    tests: result.tests,
    stopped: result.stopped,
  };
}

export function pathsJson(setting: PathsSetting, result: LevelResult, { rows, rowCount }: ShownRows): object {
  const { search } = result;
  return {
    ...levelJson(setting, result),
    ...(search && {
      search: {
        found: search.found,
        longerUntestable: search.longerUntestable === undefined ? null : exactly(search.longerUntestable),
        undecided: search.undecided,
      },
    }),
    ...(setting.selection.kind !== 'all' && {
      rows: rows.map((row) => ({ ...row, faults: exactly(row.faults) })),
      rowsOmitted: rowCount - rows.length,
    }),
  };
}

/** The top-level counts are those of the default level. */
export function studyJson(setting: PathsSetting, results: readonly LevelResult[]): object {
  const main = results.find(({ level }) => level === 'inductive');
  return {
    ...(main && levelJson(setting, main)),
    stopped: results.find(({ stopped }) => stopped !== undefined)?.stopped,
    levels: results.map((result) => ({ ...levelJson(setting, result), seconds: result.seconds })),
  };
}
