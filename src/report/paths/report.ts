/** What the text and the JSON of `paths` are made from. */
import type { InitMode } from '../../core/types.js';
import { grouped } from '../../core/words.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { LevelResult } from '../../paths/run.js';
import type { Selection } from '../../paths/selection.js';
import { describeOrigin } from '../facts/mine-text.js';
import type { FaultRow } from './rows.js';
import { describeStart } from '../start.js';

/** The most rows in the printed result. The CSV file has no limit. */
export const MAX_ROWS = 1000;

export interface PathsSetting {
  readonly netlist: Netlist;
  readonly selection: Selection;
  readonly init: InitMode;
  readonly frames: number;
}

/** One level's result, with all that it takes to show it. */
export interface LevelReport extends Omit<LevelResult, 'facts'> {
  readonly frames: number;
  /** Both in words. */
  readonly start: string;
  readonly selection: string;
}

export function levelReport(setting: PathsSetting, result: LevelResult): LevelReport {
  const { frames } = setting;
  return {
    ...result,
    frames,
    start: describePathStart(setting, result),
    selection: describeSelection(setting),
  };
}

/** The first rows of a run whose paths were chosen one by one. */
export interface ShownRows {
  readonly rows: readonly FaultRow[];
  /** The number of all its rows. */
  readonly rowCount: number;
}

function describeSelection({ netlist, selection }: PathsSetting): string {
  if (selection.kind === 'list') return 'those of the list';
  const through = selection.through === undefined ? '' : ` through ${netlist.names[selection.through]}`;
  if (selection.kind === 'all') return `all${through}`;
  const longest = selection.kind === 'longest' ? 'longest' : 'longest testable';
  return `the ${selection.paths === 1 ? '' : `${grouped(selection.paths)} `}${longest}${through}`;
}

export function describePathStart(
  { netlist, init }: Pick<PathsSetting, 'netlist' | 'init'>,
  { level, facts }: Pick<LevelResult, 'level' | 'facts'>,
): string {
  const stated = describeStart(netlist, init);
  if (netlist.flipFlops.length === 0) return stated;
  if (level !== 'inductive' && level !== 'exact') return `${stated}; it plays no part at this level`;
  return init === 'unknown' && facts?.reachable !== undefined
    ? describeOrigin(netlist, init, facts.reachable)
    : stated;
}
