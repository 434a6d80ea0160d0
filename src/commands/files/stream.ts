/** A file that is written piece by piece in bounded memory, and gets its name only when it is whole. */
import { explainingFailure } from './access.js';
import type { Draft } from './disk.js';
import { disk } from './disk.js';

const BUFFER_LENGTH = 1 << 16;

/** To be called before long work: throws `InputError` if its result could not be written. */
export function ensureWritable(path: string): void {
  // Opening and closing a pipe would end its reader's input.
  if (disk().kindOf(path) !== 'pipe') new FileStream(path).dispose();
}

export class FileStream {
  private readonly draft: Draft;
  private buffer = '';

  /** Throws `InputError` at once if the file cannot be written. */
  constructor(private readonly path: string) {
    this.draft = explainingFailure('write', path, () => disk().create(path));
  }

  write(text: string): void {
    this.buffer += text;
    if (this.buffer.length >= BUFFER_LENGTH) this.flush();
  }

  finish(): void {
    this.flush();
    explainingFailure('write', this.path, () => {
      this.draft.finish();
    });
  }

  /** Unless `finish` has run, the old file stays as it was. */
  dispose(): void {
    this.draft.dispose();
  }

  private flush(): void {
    explainingFailure('write', this.path, () => {
      this.draft.write(this.buffer);
    });
    this.buffer = '';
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
