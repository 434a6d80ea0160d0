/** What `paths` gathers for `--report`. Without that flag, it listens to nothing. */
import type { Budget } from '../../core/budget.js';
import type { Delays } from '../../formats/delays.js';
import { longestUntestable } from '../../paths/example.js';
import type { PathGraph } from '../../paths/graph.js';
import type { Level } from '../../paths/levels.js';
import { LEVELS } from '../../paths/levels.js';
import type { LevelResult, RunOptions } from '../../paths/run.js';
import type { Finding } from '../../paths/walk.js';
import { WalkCensus } from '../../paths/walk-census.js';
import type { Page } from '../../report/html/page.js';
import type { PathsSetting } from '../../report/paths/report.js';
import { levelReport } from '../../report/paths/report.js';
import type { OpenJob } from '../options/job.js';
import type { PathsArguments } from '../options/paths.js';
import { DEFAULT_LEVEL } from '../options/paths.js';

export interface Task {
  readonly job: OpenJob;
  readonly args: PathsArguments;
  readonly graph: PathGraph;
  readonly delays: Delays;
  readonly setting: PathsSetting;
  readonly options: RunOptions;
}

export function unitOf({ delays }: PathsArguments): string {
  return delays === undefined ? 'in gates' : `by the delays of ${delays}`;
}

export class Survey {
  private readonly censuses = new Map<Level, WalkCensus>();

  constructor(private readonly task: Task) {}

  readonly listenerFor = (level: Level): ((finding: Finding) => void) | undefined =>
    this.task.args.report === undefined ? undefined : this.censusOf(level).add;

  /** Of a study, the page is about the default level; or, if a stop came first, the last one that was reached. */
  async page(results: readonly LevelResult[], budget: Budget): Promise<Page> {
    const { args, setting, options } = this.task;
    const levels = results.map((result) => ({
      result,
      report: levelReport(setting, result),
      census: this.censusOf(result.level).close(),
    }));
    const candidates = levels.slice(0, LEVELS.indexOf(DEFAULT_LEVEL) + 1);
    const main = candidates.findLast(({ census }) => census.offered > 0) ?? levels[0];
    const { paths, isExact } = this.censusOf(main.result.level);
    const example = longestUntestable(paths, main.census, main.result, options, budget);
    const unit = unitOf(args) + (isExact ? '' : ', each rounded a little');
    const { pathsPage } = await import('../../report/html/paths-page.js');
    return pathsPage({ paths, unit, levels, main, example });
  }

  private censusOf(level: Level): WalkCensus {
    const { graph, delays, setting } = this.task;
    const census = this.censuses.get(level) ?? new WalkCensus(graph, delays, setting.selection);
    this.censuses.set(level, census);
    return census;
  }
}
