/** Pairs of nets that may be shorted: a row of two names for each. */
import { InputError } from '../core/errors.js';
import { nearestName } from '../core/nearest.js';
import { count } from '../core/words.js';
import type { Net, Netlist } from '../netlist/netlist.js';
import { parseColumns } from './columns.js';
import { netsByName } from './pin-names.js';
import type { Row } from './table.js';
import { excerpt } from './text.js';

interface BridgeList {
  /** In the file's order, each once. */
  readonly pairs: readonly (readonly [Net, Net])[];
  /** The rows that repeat an earlier pair, in either order. */
  readonly repeated: number;
}

const HEADING = /^((net|node|signal)[-_]?[12ab]?|first|second|aggressor|victim)$/i;

/** An output, or a cell's output pin, stands for its net. The nets in `floating` or with an obstacle are refused. */
export function parseBridgeList(
  text: string,
  file: string,
  netlist: Netlist,
  floating: ReadonlySet<number>,
  obstacleOf?: (net: Net) => string | undefined,
): BridgeList {
  const nets = new Map(netlist.outputs.map(({ name, net }) => [name, net]));
  for (const [name, net] of netsByName(netlist)) nets.set(name, net);
  const isTitle = (name: string): boolean => HEADING.test(name) && !nets.has(name);
  const isHeading = ({ fields }: Row): boolean => fields.every(isTitle);
  const rows = parseColumns(text, file, [isTitle, isTitle]).filter(
    (row, index) => index > 0 || !isHeading(row),
  );
  if (rows.length === 0)
    throw new InputError('the list has no bridges', 'Write the names of two nets on each line.', { file });

  const pairs = new Map<string, readonly [Net, Net]>();
  for (const { fields, line } of rows) {
    const error = (reason: string, advice: string): InputError =>
      new InputError(reason, advice, { file, line });
    if (fields.length !== 2) {
      throw error(
        `expected two nets, but ${excerpt(fields.join(' '))} has ${count(fields.length, 'name')}`,
        'Write two names on each line. Start a title or a comment with #, and quote a name that has a space.',
      );
    }
    const [a, b] = fields.map((name) => {
      const net = nets.get(name);
      if (net === undefined) {
        const nearest = nearestName(name, nets.keys());
        const advice = nearest === undefined ? 'Check the circuit.' : `Did you mean ${excerpt(nearest)}?`;
        throw error(`the circuit has no net ${excerpt(name)}`, advice);
      }
      const obstacle = obstacleOf?.(net);
      if (obstacle !== undefined)
        throw error(`${excerpt(name)} ${obstacle}, where no bridge is modelled`, 'Remove this line.');
      if (!floating.has(net)) return net;
      throw error(
        `${excerpt(name)} depends on an undriven net, so no test can set it`,
        'Drive that net, or remove this line.',
      );
    });
    if (a === b) throw error(`${excerpt(fields[0])} is bridged with itself`, 'Name two different nets.');
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (!pairs.has(key)) pairs.set(key, [a, b]);
  }
  return { pairs: [...pairs.values()], repeated: rows.length - pairs.size };
}
