/** Turns a caller's values into a command's arguments, and its sources into files. The worker checks the rest. */
import type { MemoryFile } from '../commands/files/memory-disk.js';
import { InputError } from './errors.js';

export type Named = Readonly<Record<string, unknown>>;

/** The options that name one file to read, and those that name a list of them. */
const SOURCE = ['clocks', 'map', 'facts', 'list', 'delays', 'vectors', 'checkpoint'];
const SOURCES = ['lib', 'include', 'files'];
/** The positionals that are lists. */
const LISTS = ['circuits', 'results'];
/** Flags about printing, which a call does not do. */
const PRINTING = ['json', 'quiet'];

function isContent(value: unknown): value is string | Uint8Array {
  // `instanceof` would refuse the bytes of another realm, such as a test runner's.
  return typeof value === 'string' || Object.prototype.toString.call(value) === '[object Uint8Array]';
}

function isPlain(value: unknown): boolean {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

function fileOf(source: unknown, role: string): MemoryFile {
  if (isContent(source)) return { name: role, content: source };
  const { name, content } = Object(source) as Named;
  if (typeof name === 'string' && name !== '' && isContent(content)) return { name, content };
  throw new InputError(`${role} is not a source\nGive a string, a Uint8Array, or { name, content }.`);
}

/** All of `sources` must be given. One without a name is named after its key. */
export function gather(sources: Named, options: Named): { given: Named; files: MemoryFile[] } {
  const files: MemoryFile[] = [];
  const store = (source: unknown, role: string): string => files[files.push(fileOf(source, role)) - 1].name;
  const storeAll = (list: unknown, role: string): string[] => {
    if (!Array.isArray(list)) throw new InputError(`${role} is not a list\nGive an array of sources.`);
    return Array.from(list, (source, index) => store(source, `${role}[${index}]`));
  };
  const given = new Map<string, unknown>();
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (PRINTING.includes(key) || key in sources)
      throw new InputError(`there is no option '${key}'\nLeave it out.`);
    if (SOURCES.includes(key)) given.set(key, storeAll(value, key));
    else if (SOURCE.includes(key)) given.set(key, store(value, key));
    else if ([value].flat().every(isPlain)) given.set(key, value);
    else throw new InputError(`the option '${key}' cannot take this value\nCheck its name and its type.`);
  }
  given.delete('files');
  for (const [key, value] of Object.entries(sources)) {
    const names = LISTS.includes(key) ? storeAll(value, key) : store(value, key);
    if (names.length === 0) throw new InputError(`${key} is empty\nGive at least one source.`);
    given.set(key, names);
  }
  return { given: Object.fromEntries(given), files };
}
