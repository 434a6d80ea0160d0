/** Reads a Liberty library. One pass finds the cells; a cell is parsed only when a design uses it. */
import { InputError } from '../../core/errors.js';
import type { Catalog, Module } from '../design/module.js';
import type { SourceText } from '../design/source.js';
import { excerpt } from '../text.js';
import type { Group } from './cell-text.js';
import { makeCell } from './cell.js';
import type { Statement } from './scanner.js';
import { Scanner } from './scanner.js';

/** A cell, and the groups directly in it. Timing, power and the pins of `test_cell` lie deeper. */
const LEVELS_KEPT = 2;

const NOT_A_LIBRARY = 'Give a Liberty library in text form, which starts with: library (NAME) {.';

export function readLiberty(source: SourceText): Catalog {
  const { file } = source;
  const scanner = new Scanner(source);
  const cells = new Map<string, () => Module>();
  const lines = new Map<string, number>();

  const add = (head: Statement): void => {
    const { position, line } = scanner;
    const name = head.values.join(' ');
    const first = lines.get(name);
    if (first === undefined) lines.set(name, head.line);
    cells.set(name, () => {
      if (first === undefined)
        return makeCell(name, readGroup(new Scanner(source, position, line), head, LEVELS_KEPT), file);
      throw new InputError(
        `cell '${name}' is defined twice (first on line ${first})`,
        'Remove or rename one of the two.',
        { file, line: head.line },
      );
    });
  };

  let library = scanner.next();
  if (library === undefined) throw new InputError('the file holds no library', NOT_A_LIBRARY, { file });
  for (; library !== undefined; library = scanner.next()) {
    if (library.name !== 'library' || library.form !== 'group') {
      const place = { file, line: library.line };
      throw new InputError(`${excerpt(library.name)} is outside a library`, NOT_A_LIBRARY, place);
    }
    for (let item = scanner.next(library); item !== undefined; item = scanner.next(library)) {
      if (item.name === 'cell' && item.form === 'group') add(item);
      scanner.skip(item);
    }
  }
  return cells;
}

function readGroup(scanner: Scanner, head: Statement, levels: number): Group {
  const attributes: Statement[] = [];
  const groups: Group[] = [];
  for (let item = scanner.next(head); item !== undefined; item = scanner.next(head)) {
    if (item.form !== 'group') attributes.push(item);
    else if (levels > 1) groups.push(readGroup(scanner, item, levels - 1));
    else scanner.skip(item);
  }
  return { ...head, attributes, groups };
}
