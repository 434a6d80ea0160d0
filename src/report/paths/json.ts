/** The result of `paths`, for a script. */
import type { LevelReport, ShownRows } from './report.js';

/** A string where a JSON reader would round the number. */
export function exactly(amount: bigint): number | string {
  return amount > 2n ** 53n ? String(amount) : Number(amount);
}

function levelJson(result: LevelReport): object {
  return {
    total: exactly(result.total),
    testable: exactly(result.testable),
    untestable: exactly(result.untestable),
    undecided: exactly(result.undecided),
    constraints: result.level,
    ...(result.level === 'unroll' && { frames: result.frames }),
    start: result.start,
    selection: result.selection,
    tests: result.tests,
    stopped: result.stopped,
  };
}

export function pathsJson(result: LevelReport, shown: ShownRows | undefined): object {
  const { search } = result;
  return {
    ...levelJson(result),
    ...(search && {
      search: {
        found: search.found,
        longerUntestable: search.longerUntestable === undefined ? null : exactly(search.longerUntestable),
        undecided: search.undecided,
      },
    }),
    ...(shown && {
      rows: shown.rows.map((row) => ({ ...row, faults: exactly(row.faults) })),
      rowsOmitted: shown.rowCount - shown.rows.length,
    }),
  };
}

/** The top-level counts are those of the default level. */
export function studyJson(results: readonly LevelReport[]): object {
  const main = results.find(({ level }) => level === 'inductive');
  return {
    ...(main && levelJson(main)),
    stopped: results.find(({ stopped }) => stopped !== undefined)?.stopped,
    levels: results.map((result) => ({ ...levelJson(result), seconds: result.seconds })),
  };
}
