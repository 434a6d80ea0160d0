/** Reading and writing files. What the file system refuses becomes an `InputError`. */
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../core/errors.js';
import { MAX_FILE_BYTES } from '../../formats/gzip.js';
import { decodeText } from '../../formats/text.js';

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
    if (statSync(path).size > MAX_FILE_BYTES) {
      throw new InputError(
        `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`,
        'Split it, or store the circuit as binary AIGER.',
        { file: path },
      );
    }
    return readFileSync(path);
  });
}

export function readIfPresent(path: string): Uint8Array | undefined {
  return existsSync(path) ? explainingFailure('read', path, () => readFileSync(path)) : undefined;
}

export function appendTo(path: string, text: string): void {
  explainingFailure('write', path, () => {
    appendFileSync(path, text);
  });
}

export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

/** Leaves the old file or the whole new one, never a part. A link and the permissions are kept. */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  explainingFailure('write', path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A rename would replace a pipe or a device, where the user means to write into it.
    if (existing?.isFile() === false) {
      writeFileSync(path, data);
      return;
    }
    const target = existing === undefined ? path : realpathSync(path);
    const temporary = join(dirname(target), `.seqsat-${crypto.randomUUID()}.tmp`);
    try {
      writeFileSync(temporary, data, { flag: 'wx', mode: existing?.mode });
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** With its parents, unless it exists. */
export function makeDirectory(path: string): void {
  explainingFailure('write', path, () => mkdirSync(path, { recursive: true }));
}

function explainingFailure<T>(verb: 'read' | 'write', path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && typeof error.code === 'string')) throw error;
    const [cause, advice] = CAUSES.get(error.code) ?? [error.message, 'Check the path.'];
    throw new InputError(`cannot ${verb} the file: ${cause}`, advice, { file: path });
  }
}
