/** Kinds of option. A wrong number is a usage error that repeats what was typed. */
import type { Options } from 'yargs';

export function repeatable(describe: string): Options {
  return { type: 'string', array: true, requiresArg: true, describe };
}

export function numeric(name: string, expected: string, isValid: (value: number) => boolean): Options {
  return {
    requiresArg: true,
    coerce: (typed: unknown): number => {
      const text = String(typed);
      if (text.trim() !== '' && isValid(Number(text))) return Number(text);
      throw new Error(`--${name} takes ${expected}, not "${text}"`);
    },
  };
}

/** To be spread into a command's options. */
export function wholeNumberOption(
  name: string,
  [least, most]: readonly [number, number],
  rest: Pick<Options, 'default' | 'describe'>,
): Record<string, Options> {
  const expected =
    most === Infinity ? `a whole number of at least ${least}` : `a whole number from ${least} to ${most}`;
  return {
    [name]: {
      ...numeric(name, expected, (value) => Number.isInteger(value) && value >= least && value <= most),
      ...rest,
    },
  };
}
