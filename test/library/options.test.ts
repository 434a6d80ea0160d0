import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { COMMANDS } from '../../src/commands/index.js';
import { argumentsOf } from '../../src/commands/options/given.js';
import { READING_OPTIONS } from '../../src/commands/options/reading.js';
import { gather } from '../../src/library/gather.js';
import { ROOT } from '../support/cli.js';

const REPORT = readFileSync(join(ROOT, 'test/library/seqsat.api.md'), 'utf8');
const camelCase = (flag: string): string => flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** The members of an interface in the API report, with their types. */
function membersOf(name: string): [string, string][] {
  const [, bases, body] = new RegExp(`interface ${name}(?: extends (.*))? \\{([^}]*)`).exec(REPORT) ?? [];
  const own = [...body.matchAll(/readonly (\w+)\?: (.*);/g)].map(([, key, type]): [string, string] => [
    key,
    type,
  ]);
  return own.concat((bases?.split(', ') ?? []).flatMap(membersOf));
}

test.each(COMMANDS)('$name has the defaults of the command line', (command) => {
  const names = Object.keys(command.positionals);
  const request = parseArguments([command.name, ...names]);
  const given = names.map((name) => [name, command.variadic && name === names.at(-1) ? [name] : name]);
  const args = argumentsOf(command, Object.fromEntries(given));
  const parsed = request.kind === 'run' ? request.args : {};
  expect(args).toEqual(Object.fromEntries(Object.entries(parsed).filter(([key]) => /^[a-z]+$/i.test(key))));
});

test.each(COMMANDS)('the type of the options of $name has its flags, and their choices', (command) => {
  const [, type] = new RegExp(`function ${command.name}\\(.*options\\??: (\\w+)`).exec(REPORT) ?? [];
  const members = new Map(membersOf(type));
  const reading = command.withoutCircuit ? {} : { ...READING_OPTIONS, init: {}, files: {} };
  const flags = Object.entries({ ...command.options, ...reading }).filter(([, { hidden }]) => !hidden);
  const common = ['signal', 'onProgress', 'timeout', 'seed', 'jobs'];
  expect([...members.keys()].sort()).toEqual([...flags.map(([flag]) => camelCase(flag)), ...common].sort());
  for (const [flag, { choices }] of flags) {
    const typed = members.get(camelCase(flag)) ?? '';
    if (choices) expect(typed.replaceAll("'", '').split(' | ')).toEqual(choices.map(String));
  }
  // Just the options that are typed as sources become files. `sim` hands over its witness itself.
  for (const [key, typed] of members) {
    if (command.name === 'sim' && key === 'witness') continue;
    const { files } = gather({}, { [key]: typed.endsWith('[]') ? ['text'] : 'text' });
    expect([key, files.length]).toEqual([key, Number(typed.includes('Source'))]);
  }
});

test.each([
  [{ maxDelays: 1 }, "The nearest name is 'maxDelay'"],
  [{ maxDelay: 1.5 }, 'takes a whole number from 0 to 256'],
  [{ jobs: 0 }, 'takes a whole number from 1'],
  [{ init: 'ones' }, 'init takes one of declared, zero, unknown, not "ones"'],
  [{ phases: 'no' }, 'phases takes a boolean'],
  [{ certificate: true }, 'certificate takes a string'],
  [{ tie: 'a=0' }, 'tie takes a list'],
  [{ tie: [0] }, 'tie takes a string'],
  [{ impl: undefined }, 'impl must name a file'],
])('%j is refused', (options, complaint) => {
  const [replace] = COMMANDS.filter(({ name }) => name === 'replace');
  expect(() => argumentsOf(replace, { spec: 'a', impl: 'b', ...options })).toThrow(complaint);
});
