/** Where commands find their files: on the machine for the command line, and in memory for the library. */
import { ensure } from '../../core/errors.js';

export type EntryKind = 'file' | 'folder' | 'pipe' | 'device';

/** A file that is being written. */
export interface Draft {
  write(data: string | Uint8Array): void;
  /** Gives it its name. */
  finish(): void;
  /** Unless `finish` has run, the old file stays as it was. */
  dispose(): void;
}

interface PathSyntax {
  dirname(path: string): string;
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  normalize(path: string): string;
}

/** What a disk refuses, it throws as an error with a POSIX `code`. */
export interface Disk {
  readonly paths: PathSyntax;
  /** Undefined if there is nothing that can be reached. */
  kindOf(path: string): EntryKind | undefined;
  /** The same for all names of one file, also if it does not exist yet. */
  canonical(path: string): string;
  sizeOf(path: string): number;
  read(path: string): Uint8Array;
  append(path: string, text: string): void;
  create(path: string): Draft;
  /** With its parents, unless it exists. */
  makeFolder(path: string): void;
}

let mounted: Disk | undefined;

/** For this thread, which runs one command. */
export function mount(chosen: Disk): void {
  mounted = chosen;
}

export function disk(): Disk {
  ensure(mounted !== undefined, 'a disk is mounted');
  return mounted;
}
