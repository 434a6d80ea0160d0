/** What makes runs of `paths` shards of one job, or lets one go on from another's checkpoint. */
import type { Facts } from '../../facts/facts.js';
import { formatFacts } from '../../facts/file.js';
import { digestOf } from '../../facts/fingerprint.js';
import type { Delays } from '../../formats/delays.js';
import type { Netlist } from '../../netlist/netlist.js';
import { drawnOf } from '../../netlist/netlist.js';
import type { CommonArguments, Context } from '../command.js';
import type { JobIdentity, OpenJob } from '../options/job.js';
import { openJob } from '../options/job.js';
import type { PathsArguments } from '../options/paths.js';
import { DEFAULT_FRAMES, DEFAULT_LEVEL } from '../options/paths.js';

interface Inputs {
  /** As plain data: the faults, or the rule that chooses them. */
  readonly selection: object;
  readonly delays: Delays;
  readonly given: Facts | undefined;
}

export function openPathsJob(
  args: PathsArguments & CommonArguments,
  netlist: Netlist,
  { selection, delays, given }: Inputs,
  context: Context,
): OpenJob {
  const { constraints = DEFAULT_LEVEL, frames = DEFAULT_FRAMES, study = false, init, seed } = args;
  const { fanins, sites } = drawnOf(netlist);
  const identify = (): JobIdentity => ({
    command: 'paths',
    // Paths run on the pins of the user's gates, and ranks follow their order.
    circuits: netlist.phased === undefined ? [netlist] : [netlist, netlist.phased.drawn],
    options: {
      ...{ constraints, frames, study, init, seed },
      choice: digestOf([JSON.stringify([selection, delays, fanins], plain)]),
      // The same gates have fewer paths inside library cells.
      cells: sites && digestOf(sites.map((site) => JSON.stringify(site ?? null))),
      facts: given && digestOf([formatFacts(netlist, given)]),
      // Records have rows and tests only if a file needs them.
      files: [args.output !== undefined, args.tests !== undefined],
    },
  });
  return openJob(args, identify, context);
}

function plain(_key: string, value: unknown): unknown {
  if (value instanceof Int32Array || value instanceof Float64Array) return value.join();
  return typeof value === 'bigint' ? String(value) : value;
}

/** What a shard adds to its result: the faults of the whole job, and a sorting key for each of its `rows`. */
export function pathsShare(faults: bigint, order: readonly bigint[]): object {
  return { faults: String(faults), order: order.map(String) };
}
