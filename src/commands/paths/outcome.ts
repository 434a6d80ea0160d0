/** The outcomes of `paths`, whether of one run or of its joined shards. */
import type { MultiReport } from '../../report/paths/multi.js';
import { multiJson, multiText, stepsText } from '../../report/paths/multi.js';
import { pathsJson, studyJson } from '../../report/paths/json.js';
import type { LevelReport, ShownRows } from '../../report/paths/report.js';
import { pathsText, studyText } from '../../report/paths/text.js';
import type { Outcome } from '../command.js';
import { EXIT } from '../command.js';

function exitCodeFor(results: readonly { readonly undecided: bigint | number }[]): number {
  return results.some(({ undecided }) => undecided > 0) ? EXIT.undecided : EXIT.done;
}

export function levelOutcome(report: LevelReport, shown: ShownRows | undefined): Outcome {
  return { exitCode: exitCodeFor([report]), json: pathsJson(report, shown), text: pathsText(report, shown) };
}

export function studyOutcome(reports: readonly LevelReport[]): Outcome {
  return { exitCode: exitCodeFor(reports), json: studyJson(reports), text: studyText(reports) };
}

export function multiOutcome(report: MultiReport, isStudy: boolean): Outcome {
  const { result } = report;
  const [exitCode, json, text] = [exitCodeFor([result]), multiJson(report), multiText(report)];
  if (!isStudy) return { exitCode, json, text };
  return { exitCode, json: { ...json, steps: result.steps }, text: `${text}\n\n${stepsText(result)}` };
}
