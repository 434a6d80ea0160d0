export interface Place {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
}

/** The user's input is at fault. The message reads `file:line: cause`, then the advice on a line of its own. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly advice: string,
    readonly place: Place = {},
  ) {
    const where = [place.file, place.line].filter((part) => part !== undefined).join(':');
    super(`${where === '' ? '' : `${where}: `}${reason}\n${advice}`);
  }
}

/** Stops the program when one of its own invariants fails. A wrong verdict is worse than a crash. */
export function ensure(condition: boolean, expectation: string): asserts condition {
  if (!condition) throw new Error(`self-check failed: ${expectation}`);
}
