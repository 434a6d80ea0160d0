/** Reading and writing files. What the file system refuses becomes an `InputError`. */
import { InputError } from '../../core/errors.js';
import { MAX_FILE_BYTES } from '../../formats/gzip.js';
import { decodeText } from '../../formats/text.js';
import { disk } from './disk.js';

const CAUSES = new Map<string, readonly [cause: string, advice: string]>([
  ['ENOENT', ['no such file or directory', 'Check the path.']],
  ['ENOTDIR', ['a part of the path is not a directory', 'Check the path.']],
  ['EISDIR', ['it is a directory', 'Give the name of a file.']],
  ['EEXIST', ['it is not a directory', 'Give the name of a directory.']],
  ['EACCES', ['permission denied', 'Check the permissions of the file and its directory.']],
  ['EPERM', ['permission denied', 'Check the permissions of the file and its directory.']],
  ['EROFS', ['the file system is read-only', 'Choose another directory.']],
  ['ENOSPC', ['the disk is full', 'Free some space, or choose another disk.']],
]);

export function readBytes(path: string): Uint8Array {
  return explainingFailure('read', path, () => {
    if (disk().sizeOf(path) > MAX_FILE_BYTES) {
      throw new InputError(
        `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`,
        'Split it, or store the circuit as binary AIGER.',
        { file: path },
      );
    }
    return disk().read(path);
  });
}

export function readIfPresent(path: string): Uint8Array | undefined {
  return disk().kindOf(path) === undefined
    ? undefined
    : explainingFailure('read', path, () => disk().read(path));
}

export function appendTo(path: string, text: string): void {
  explainingFailure('write', path, () => {
    disk().append(path, text);
  });
}

export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

/** Leaves the old file or the whole new one, never a part. A link and the permissions are kept. */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  explainingFailure('write', path, () => {
    const draft = disk().create(path);
    try {
      draft.write(data);
      draft.finish();
    } finally {
      draft.dispose();
    }
  });
}

/** With its parents, unless it exists. */
export function makeDirectory(path: string): void {
  explainingFailure('write', path, () => {
    disk().makeFolder(path);
  });
}

export function explainingFailure<T>(verb: 'read' | 'write', path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && typeof error.code === 'string')) throw error;
    const [cause, advice] = CAUSES.get(error.code) ?? [error.message, 'Check the path.'];
    throw new InputError(`cannot ${verb} the file: ${cause}`, advice, { file: path });
  }
}
