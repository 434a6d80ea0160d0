/** Checks of the flags that do not go together. Each throws `InputError`. */
import { InputError } from '../../core/errors.js';
import { identityOf } from '../files/own-file.js';

/** A flag, those that it excludes, and what to do. */
export type Conflict<Flag> = readonly [flag: Flag, excluded: readonly Flag[], advice?: string];

export const LEAVE_ONE_OUT = 'Leave one of the two out.';

/** `removeRedundant` is typed as `remove-redundant`. */
export function dashed(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** What a message calls the argument. */
export function spelled(flag: string): string {
  return flag === 'circuit' ? 'the circuit' : `--${dashed(flag)}`;
}

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== false;
}

export function refuseConflicts<Flag extends string>(
  args: Partial<Record<Flag, unknown>>,
  conflicts: readonly Conflict<Flag>[],
): void {
  for (const [flag, excluded, advice = LEAVE_ONE_OUT] of conflicts) {
    const other = isGiven(args[flag]) ? excluded.find((each) => isGiven(args[each])) : undefined;
    if (other !== undefined)
      throw new InputError(`${spelled(flag)} does not go with ${spelled(other)}`, advice);
  }
}

/** The file of `written` may be none of those of `others`. */
export function refuseSameFile<Flag extends string>(
  args: Partial<Record<NoInfer<Flag>, string>>,
  written: Flag,
  others: readonly Flag[],
): void {
  const file = args[written];
  const identity = identityOf(file);
  if (identity === undefined) return;
  const other = others.find((flag) => flag !== written && identityOf(args[flag]) === identity);
  if (other === undefined) return;
  throw new InputError(
    `${spelled(written)} and ${spelled(other)} name the same file`,
    'Write to another file.',
    { file },
  );
}
