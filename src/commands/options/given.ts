/** Checks options that arrive as values, against the descriptions by which the command line checks its words. */
import type { Options } from 'yargs';
import { InputError } from '../../core/errors.js';
import { nearestName } from '../../core/nearest.js';
import { excerpt } from '../../formats/text.js';
import type { Command, CommonArguments } from '../command.js';
import { COMMON_OPTIONS } from './common.js';
import { READING_OPTIONS } from './reading.js';

const ADVICE = 'The options are those of the command line, in camel case.';

function camelCase(flag: string): string {
  return flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function checked(name: string, option: Options, value: unknown): unknown {
  const { type, choices, coerce } = option;
  const refuse = (expected: string): never => {
    throw new InputError(`${name} takes ${expected}, not ${JSON.stringify(value)}`, ADVICE);
  };
  if (option.array === true) {
    if (!Array.isArray(value)) return refuse('a list');
    // No flag can give an empty list, and an empty --reset would still override --init.
    if (value.length === 0) return undefined;
    return value.map((each) => checked(name, { ...option, array: false }, each));
  }
  if (choices !== undefined && !choices.some((choice) => choice === value))
    refuse(`one of ${choices.join(', ')}`);
  if (type !== undefined && typeof value !== type) refuse(`a ${type}`);
  try {
    return coerce === undefined ? value : coerce(value);
  } catch (error) {
    throw new InputError((error as Error).message, ADVICE);
  }
}

/** `given` has the positionals and the options, in camel case. Throws `InputError` for a usage error. */
export function argumentsOf(command: Command, given: Readonly<Record<string, unknown>>): CommonArguments {
  const { positionals, options, withoutCircuit } = command;
  const described = { ...COMMON_OPTIONS, ...(withoutCircuit !== true && READING_OPTIONS), ...options };
  const names = Object.keys(described).map(camelCase);
  const stray = Object.keys(given).find((name) => !names.includes(name) && !Object.hasOwn(positionals, name));
  if (stray !== undefined) {
    throw new InputError(
      `${command.name} has no option ${excerpt(stray)}`,
      `The nearest name is ${excerpt(nearestName(stray, names) ?? '')}.`,
    );
  }
  for (const name of Object.keys(positionals)) {
    if (![given[name]].flat().every((file) => typeof file === 'string' && file !== ''))
      throw new InputError(`${name} must name a file`, 'Give a name with an extension.');
  }
  const values = Object.entries<Options>(described).map(([flag, option]) => {
    const name = camelCase(flag);
    return [name, name in given ? checked(name, option, given[name]) : (option.default as unknown)];
  });
  const typedFlags = Object.keys(described).filter((flag) => camelCase(flag) in given);
  return { ...given, ...Object.fromEntries(values), typedFlags } as CommonArguments;
}
