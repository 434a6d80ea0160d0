/** Writes a facts file. docs/facts.md defines the format. */
import type { Netlist } from '../netlist/netlist.js';
import { compact } from './compact.js';
import type { Facts, Literal } from './facts.js';
import { quoted, seal } from './file-lines.js';
import { fingerprintOf } from './fingerprint.js';
import { negated, statementsOf } from './statements.js';

/** A longer list of literals goes on in a new line. */
const MAX_LIST = 64;

/** Stores `compact(facts)`. */
export function formatFacts(netlist: Netlist, facts: Facts): string {
  const { always, after, reachable } = compact(facts);
  const lines = [`circuit ${quoted(netlist.name)}`, `fingerprint ${fingerprintOf(netlist)}`];

  const stateEnd = netlist.inputs.length + netlist.flipFlops.length;
  netlist.names.forEach((name, net) => {
    const role = net < netlist.inputs.length ? 'input' : net < stateEnd ? 'flip-flop' : 'net';
    lines.push(`${role} ${net + 1} ${quoted(name)}`);
  });

  lines.push('always');
  addClauses(lines, always);
  for (const scope of after) {
    lines.push(`after ${scope.cycles}`);
    addClauses(lines, scope.facts);
  }
  if (reachable !== undefined) {
    const vector = (values: readonly number[]): string => `[${values.map((value) => '01x'[value]).join('')}]`;
    lines.push('reachable', `depth ${reachable.depth}`, `start ${vector(reachable.start)}`);
    const sequence = reachable.synchronizingSequence;
    if (sequence !== undefined) lines.push(['synchronize', ...sequence.map(vector)].join(' '));
    addClauses(lines, reachable.facts);
  }
  return seal(lines);
}

function addClauses(lines: string[], clauses: readonly (readonly Literal[])[]): void {
  const word = ({ net, value, frame }: Literal): string =>
    `${value === 0 ? '-' : ''}${net + 1}${frame === 0 ? '' : `@${frame}`}`;
  let head = '';
  let list: string[] = [];
  const endList = (): void => {
    if (list.length > 0) lines.push(`${head} ${list.join(' ')}`);
    list = [];
  };
  for (const { clause, converse } of statementsOf(clauses)) {
    if (clause.length !== 2) {
      endList();
      lines.push(`clause ${clause.map(word).join(' ')}`);
      continue;
    }
    const wanted = `${converse === undefined ? 'imply' : 'equal'} ${word(negated(clause[0]))}`;
    if (wanted !== head || list.length === MAX_LIST) endList();
    head = wanted;
    list.push(word(clause[1]));
  }
  endList();
}
