/** The arguments of the commands that compare two circuits. */
import type { Options } from 'yargs';
import type { InitMode } from '../../core/types.js';
import { completePair } from '../../problem/lone-inputs.js';
import type { Side } from '../../problem/ports.js';
import { matchPorts } from '../../problem/ports.js';
import type { CircuitPair } from '../../problem/product.js';
import { parsePortMap } from '../../formats/port-map.js';
import type { Context } from '../command.js';
import { readText } from '../files/access.js';
import { loadCircuits, refusePhases } from './reading.js';

export interface PairArguments {
  readonly spec: string;
  readonly impl: string;
  readonly match: 'name' | 'position';
  readonly map?: string;
}

export const PAIR_POSITIONALS = { spec: 'The original circuit', impl: 'The changed circuit' };

export const PAIR_OPTIONS: Readonly<Record<string, Options>> = {
  match: { choices: ['name', 'position'], default: 'name', describe: 'How ports are paired' },
  map: { type: 'string', describe: 'A file that pairs ports: "SPEC_NAME IMPL_NAME" on each line' },
};

export function loadPair(args: PairArguments, init: InitMode, context: Context): CircuitPair {
  const files = [args.spec, args.impl];
  const [spec, impl] = loadCircuits(files, init, context).map((netlist, index): Side => {
    const file = files[index];
    const { bad, constraints, justice, fairness } = netlist.properties;
    if (bad.length + constraints.length + justice.length + fairness.length > 0) {
      context.note(`${file}: only outputs are compared; its AIGER properties and constraints play no part`);
    }
    return { file, netlist };
  });
  const map =
    args.map === undefined
      ? undefined
      : { file: args.map, pairs: parsePortMap(readText(args.map), args.map) };
  if (impl.netlist.dontCares !== undefined)
    context.note(`${impl.file}: the .exdc of IMPL excuses no difference`);
  const ignored = context.reading.ignoredPorts;
  return completePair(spec, impl, matchPorts(spec, impl, { by: args.match, map, ignored }), ignored);
}

/** For `replace`, which compares on all inputs. */
export function loadStrictPair(args: PairArguments, init: InitMode, context: Context): CircuitPair {
  const pair = loadPair(args, init, context);
  refusePhases(pair.spec, 'replace');
  if (pair.spec.dontCares === undefined) return pair;
  context.note(`${args.spec}: replace ignores the .exdc, and compares the outputs on all inputs`);
  return { ...pair, spec: { ...pair.spec, dontCares: undefined } };
}
