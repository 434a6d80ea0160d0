/** Reads a list of paths, one a line, in the notation of `notation.ts`. Rows of the CSV report are such lines. */
import { InputError } from '../core/errors.js';
import { parseColumns } from '../formats/columns.js';
import type { ChosenFault } from './chosen.js';
import type { PathGraph, Transition } from './graph.js';
import { TRANSITIONS } from './graph.js';
import { ListLine, transitionOf } from './list/line.js';
import { readChain, readPath } from './list/routes.js';
import type { MultiFault, MultiGraph } from './multi/graph.js';
import { excerpt } from '../formats/text.js';
import { requireVersion } from '../formats/version.js';

const VERSION = 1;
const HEADINGS = ['path', 'transition'].map((name) => (cell: string) => cell.toLowerCase() === name);
/** What follows the transition in a row of the CSV report. */
const REST_OF_ROW = /^[\d.e+ -]+ (testable|untestable|undecided)( |$)/i;

/** A line without a transition gives both faults. */
export function parsePathList(text: string, file: string, graph: PathGraph): ChosenFault[] {
  return read(new ListLine(file, graph), text, readPath);
}

/** The same for multi-cycle paths, which name each latch on their way. */
export function parsePathChains(text: string, file: string, graph: MultiGraph): MultiFault[] {
  return read(new ListLine(file, graph.segments), text, (line) => ({ segments: readChain(line, graph) }));
}

function read<Route>(
  line: ListLine,
  text: string,
  readRoute: (line: ListLine) => Route,
): (Route & { transition: Transition })[] {
  const faults: (Route & { transition: Transition })[] = [];
  for (const { fields, line: number } of parseColumns(text, line.file, HEADINGS)) {
    line.number = number;
    const first = fields[0].toLowerCase();
    if (first === '.version')
      requireVersion(fields.slice(1).join(' '), VERSION, { file: line.file, line: number });
    else if (faults.length > 0 || !isHeading(line, fields)) {
      line.begin(fields);
      const route = readRoute(line);
      for (const transition of readTransitions(line)) faults.push({ ...route, transition });
    }
  }
  if (faults.length > 0) return faults;
  const advice = 'Give one path a line: its nets from source to end.';
  throw new InputError('the file holds no paths', advice, { file: line.file });
}

function isHeading(line: ListLine, [first, second]: readonly string[]): boolean {
  return first.toLowerCase() === 'path' && (!line.nets.has(first) || second === 'transition');
}

function readTransitions(line: ListLine): readonly Transition[] {
  const [field, ...others] = line.rest.reverse();
  if (line.rest.length === 0) return TRANSITIONS;
  const transition = transitionOf(field);
  if (transition !== undefined && (others.length === 0 || REST_OF_ROW.test(others.join(' '))))
    return [transition];
  throw line.error(
    `cannot read ${excerpt(line.rest.join(' '))} after the end of the path`,
    'Write rising, falling, or nothing for both.',
  );
}
