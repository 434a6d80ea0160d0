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

  const used = new Uint8Array(netlist.names.length);
  for (const clauses of [always, ...after.map((scope) => scope.facts), reachable?.facts ?? []]) {
    for (const clause of clauses) for (const { net } of clause) used[net] = 1;
  }
  const stateEnd = netlist.inputs.length + netlist.flipFlops.length;
  let listed = 0;
  const numbers = netlist.names.map((name, net) => {
    if (net >= stateEnd && used[net] === 0) return '';
    const role = net < netlist.inputs.length ? 'input' : net < stateEnd ? 'flip-flop' : 'net';
    lines.push(`${role} ${++listed} ${quoted(name)}`);
    return String(listed);
  });

  lines.push('always');
  addClauses(lines, always, numbers);
  for (const scope of after) {
    lines.push(`after ${scope.cycles}`);
    addClauses(lines, scope.facts, numbers);
  }
  if (reachable !== undefined) {
    const vector = (values: readonly number[]): string => `[${values.map((value) => '01x'[value]).join('')}]`;
    lines.push('reachable', `depth ${reachable.depth}`, `start ${vector(reachable.start)}`);
    const sequence = reachable.synchronizingSequence;
    if (sequence !== undefined) lines.push(['synchronize', ...sequence.map(vector)].join(' '));
    addClauses(lines, reachable.facts, numbers);
  }
  return seal(lines);
}

function addClauses(
  lines: string[],
  clauses: readonly (readonly Literal[])[],
  numbers: readonly string[],
): void {
  const word = ({ net, value, frame }: Literal): string =>
    `${value === 0 ? '-' : ''}${numbers[net]}${frame === 0 ? '' : `@${frame}`}`;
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
