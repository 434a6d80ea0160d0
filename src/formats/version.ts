/** The format version that a stored file states. */
import type { Place } from '../core/errors.js';
import { InputError } from '../core/errors.js';
import { excerpt } from './text.js';

/** Throws `InputError` unless `stated` is a version from 1 to `latest`. */
export function requireVersion(stated: string, latest: number, place: Place): void {
  const version = Number(stated);
  if (!Number.isInteger(version) || version < 1)
    throw new InputError(`${excerpt(stated)} is no format version`, `The latest one is ${latest}.`, place);
  if (version > latest) {
    throw new InputError(
      `the file has format version ${version}, and this seqsat reads only up to ${latest}`,
      'Upgrade seqsat, or write the file again with this version.',
      place,
    );
  }
}
