/** Keeps a run from writing over a file that another of its arguments names. */
import { InputError } from '../../core/errors.js';
import { disk } from './disk.js';
import { ensureWritable } from './stream.js';

/** Throws `InputError` unless the file of `--flag` can be written, and no other argument names it. */
export function ensureOwnFile(flag: string, file: string, args: object, subject = `--${flag}`): void {
  const identity = identityOf(file);
  const others = Object.entries(args).flatMap(([name, value]: [string, unknown]) =>
    [flag, 'typedFlags', '_', '$0'].includes(name) ? [] : value,
  );
  if (
    identity !== undefined &&
    others.some((other) => typeof other === 'string' && identityOf(other) === identity)
  )
    throw new InputError(`${subject} would replace another file of this run`, 'Give it another name.', {
      file,
    });
  ensureWritable(file);
}

/** Undefined for a pipe or a device, which nothing overwrites. */
export function identityOf(path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  return (disk().kindOf(path) ?? 'file') === 'file' ? disk().canonical(path) : undefined;
}
