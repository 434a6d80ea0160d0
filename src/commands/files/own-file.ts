import { InputError } from '../../core/errors.js';
import { identityOf } from '../options/paths.js';
import { ensureWritable } from './stream.js';

/** Throws `InputError` unless the file of `--flag` can be written, and no other argument names it. */
export function ensureOwnFile(flag: string, file: string, args: object): void {
  const identity = identityOf(file);
  const others = Object.entries(args).flatMap(([name, value]: [string, unknown]) =>
    [flag, 'typedFlags', '_', '$0'].includes(name) ? [] : value,
  );
  if (
    identity !== undefined &&
    others.some((other) => typeof other === 'string' && identityOf(other) === identity)
  )
    throw new InputError(`--${flag} would replace another file of this run`, 'Give it another name.', {
      file,
    });
  ensureWritable(file);
}
