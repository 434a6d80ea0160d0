/** A file that is written piece by piece in bounded memory, and gets its name only when it is whole. */
import {
  closeSync,
  existsSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../core/errors.js';

const BUFFER_LENGTH = 1 << 16;

/** To be called before long work: throws `InputError` if its result could not be written. */
export function ensureWritable(path: string): void {
  // Opening and closing a pipe would end its reader's input.
  if (!existsSync(path) || !statSync(path).isFIFO()) new FileStream(path).dispose();
}

export class FileStream {
  private descriptor: number | undefined;
  /** Absent for a pipe or a device, which a rename would replace. */
  private names: { readonly temporary: string; readonly target: string } | undefined;
  private buffer = '';

  /** Throws `InputError` at once if the file cannot be written. A link and the permissions are kept. */
  constructor(private readonly path: string) {
    this.explainingFailure(() => {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (path === '' || path.endsWith('/') || existing?.isFile() === false) {
        this.descriptor = openSync(path, 'w');
        return;
      }
      const target = existing === undefined ? path : realpathSync(path);
      const temporary = join(dirname(target), `.seqsat-${crypto.randomUUID()}.tmp`);
      this.descriptor = openSync(temporary, 'wx', existing?.mode);
      this.names = { temporary, target };
    });
  }

  write(text: string): void {
    this.buffer += text;
    if (this.buffer.length >= BUFFER_LENGTH) this.flush();
  }

  finish(): void {
    this.flush();
    this.explainingFailure(() => {
      this.close();
      if (this.names !== undefined) renameSync(this.names.temporary, this.names.target);
    });
  }

  /** Unless `finish` has run, the old file stays as it was. */
  dispose(): void {
    this.close();
    if (this.names !== undefined) rmSync(this.names.temporary, { force: true });
  }

  private flush(): void {
    this.explainingFailure(() => {
      if (this.descriptor !== undefined) writeFileSync(this.descriptor, this.buffer);
    });
    this.buffer = '';
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private explainingFailure(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Error && 'errno' in error && typeof error.errno === 'number')) throw error;
      const cause = getSystemErrorMap().get(error.errno)?.[1] ?? error.message;
      const advice = 'Name a file in a directory that exists, that you may write to and that has room.';
      throw new InputError(`cannot write the file: ${cause}`, advice, { file: this.path });
    }
  }
}

export function writePieces(path: string, pieces: Iterable<string>): void {
  const stream = new FileStream(path);
  try {
    for (const piece of pieces) stream.write(piece);
    stream.finish();
  } finally {
    stream.dispose();
  }
}
