/** Files in memory. A folder exists as soon as a file is in it, and any file can be written. */
import { dirname, isAbsolute, join, normalize, resolve } from 'pathe';
import { InputError } from '../../core/errors.js';
import type { Disk, Draft, EntryKind } from './disk.js';

export interface MemoryFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

interface Entry {
  readonly name: string;
  readonly pieces: Uint8Array[];
  isWritten: boolean;
}

function bytesOf(data: string | Uint8Array): Uint8Array {
  return typeof data === 'string' ? new TextEncoder().encode(data) : data;
}

function joined(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

function refusal(code: string): Error {
  return Object.assign(new Error(code), { code });
}

export class MemoryDisk implements Disk {
  readonly paths = { dirname, isAbsolute, join, normalize };
  private readonly entries = new Map<string, Entry>();

  /** Throws `InputError` if one file would hide another, since a circuit would then be compared with itself. */
  constructor(files: readonly MemoryFile[]) {
    for (const { name, content } of files) {
      const bytes = bytesOf(content);
      const other = this.entries.get(this.canonical(name))?.pieces[0] ?? bytes;
      if (other !== bytes && (other.length !== bytes.length || other.some((byte, at) => byte !== bytes[at])))
        throw new InputError('two different files have this name', 'Rename one of them.', { file: name });
      this.entries.set(this.canonical(name), { name, pieces: [bytes], isWritten: false });
    }
  }

  /** By the names that they were written under. */
  written(): Map<string, Uint8Array<ArrayBuffer>> {
    const entries = [...this.entries.values()].filter(({ isWritten }) => isWritten);
    return new Map(entries.map(({ name, pieces }) => [name, joined(pieces)]));
  }

  kindOf(path: string): EntryKind | undefined {
    const key = this.canonical(path);
    if (this.entries.has(key)) return 'file';
    const isFolder = key === '/' || [...this.entries.keys()].some((other) => other.startsWith(`${key}/`));
    return isFolder ? 'folder' : undefined;
  }

  canonical(path: string): string {
    return resolve('/', path);
  }

  sizeOf(path: string): number {
    return this.read(path).length;
  }

  read(path: string): Uint8Array {
    const { pieces } = this.entryAt(path);
    return pieces.length === 1 ? pieces[0] : joined(pieces);
  }

  append(path: string, text: string): void {
    const entry = this.entryAt(path);
    entry.pieces.push(bytesOf(text));
    entry.isWritten = true;
  }

  create(path: string): Draft {
    if (this.kindOf(path) === 'folder') throw refusal('EISDIR');
    const pieces: Uint8Array[] = [];
    return {
      write: (data) => void pieces.push(bytesOf(data)),
      finish: () => void this.entries.set(this.canonical(path), { name: path, pieces, isWritten: true }),
      dispose: () => undefined,
    };
  }

  makeFolder(path: string): void {
    if (this.kindOf(path) === 'file') throw refusal('EEXIST');
  }

  private entryAt(path: string): Entry {
    const entry = this.entries.get(this.canonical(path));
    if (entry === undefined) throw refusal(this.kindOf(path) === 'folder' ? 'EISDIR' : 'ENOENT');
    return entry;
  }
}
