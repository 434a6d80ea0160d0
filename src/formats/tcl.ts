/** As much of Tcl as constraint files need: words, braces, quotes, `set`, `expr` and `get_ports`. */
import { InputError } from '../core/errors.js';
import { MAX_DEPTH } from './design/limits.js';
import { excerpt } from './text.js';

export interface TclCommand {
  readonly name: string;
  readonly line: number;
  /** Its arguments, with their substitutions made. Throws `InputError` if that takes more of Tcl. */
  readonly words: () => string[];
}

const CLOSERS = new Map([
  ['{', '}'],
  ['[', ']'],
  ['"', '"'],
]);
const MAX_WORD = 1 << 16;
const PLAIN = 'Write the numbers and the names of the ports themselves.';

/** `set` is carried out, and not passed on. Ask for a command's words before the next command. */
export function* tclCommands(text: string, file: string): Generator<TclCommand> {
  const variables = new Map<string, string | InputError>();
  for (const { raw, line } of split(text, file, 1)) {
    const error = (reason: string): InputError => new InputError(reason, PLAIN, { file, line });
    const variable = (_: string, braced: string | undefined, bare: string): string => {
      const value =
        variables.get(braced ?? bare) ?? error(`the variable ${excerpt(braced ?? bare)} is not set`);
      if (value instanceof InputError) throw value;
      return value;
    };
    const withVariables = (word: string): string => word.replace(/\$(?:\{(\w+)\}|(\w+))/g, variable);
    const valueOf = (word: string): string => {
      if (word.startsWith('{')) return word.slice(1, -1);
      if (!word.startsWith('['))
        return withVariables(word.replace(/^"(.*)"$/s, '$1')).replace(/\\(.)/g, '$1');
      const [name = '', ...rest] = split(word.slice(1, -1), file, line).at(0)?.raw ?? [];
      if (/^(get_(ports?|nets?)|list)$/i.test(name)) return rest.map(valueOf).join(' ');
      const result = name === 'expr' ? arithmetic(withVariables(rest.map(valueOf).join(' '))) : undefined;
      if (result === undefined) throw error(`${excerpt(word)} is beyond the Tcl that is read`);
      return result;
    };
    const [name, ...rest] = raw;
    if (
      name === 'source' ||
      (name !== 'create_clock' &&
        rest.some((word) => /^[{["].*\b(create_clock|set)\s/s.test(word)) &&
        name !== 'puts')
    )
      throw error(`${excerpt(name)} may define clocks, but is not carried out`);
    if (name !== 'set' || rest.length !== 2) {
      yield { name, line, words: () => rest.map(valueOf) };
      continue;
    }
    try {
      const value = valueOf(rest[1]);
      variables.set(
        rest[0],
        value.length > MAX_WORD ? error(`the value of ${excerpt(rest[0])} is too long`) : value,
      );
    } catch (failure) {
      // It matters only if a clock uses the variable.
      if (!(failure instanceof InputError)) throw failure;
      variables.set(rest[0], failure);
    }
  }
}

/** The commands of a script, as words that still have their brackets. */
function split(text: string, file: string, firstLine: number): { raw: string[]; line: number }[] {
  const commands: { raw: string[]; line: number }[] = [];
  const open: string[] = [];
  let [word, line, isNew] = ['', firstLine, true];
  const script = `${text}\n`;
  for (let at = 0; at < script.length; at++) {
    let character = script[at];
    if (character === '#' && isNew && word === '') character = script[(at = script.indexOf('\n', at))];
    if (character === '\n') line++;
    if (character === '\\') {
      const joined = /^\\[ \t]*\n/.exec(script.slice(at, at + 80))?.[0];
      character = joined === undefined ? script.slice(at, at + 2) : ' ';
      at += (joined ?? character).length - 1;
      if (joined !== undefined) line++;
    }
    if (open.length === 0 && /^[\s;]/.test(character)) {
      if (word !== '') commands[commands.length - 1].raw.push(word);
      word = '';
      isNew ||= character === '\n' || character === ';';
      continue;
    }
    if (isNew) commands.push({ raw: [], line });
    isNew = false;
    word += character;
    const closer = CLOSERS.get(character);
    if (character === open.at(-1)) open.pop();
    else if (closer !== undefined && (open.at(-1) !== '}' || closer === '}')) open.push(closer);
    if (open.length > MAX_DEPTH) break;
  }
  if (open.length > 0 || word !== '')
    throw new InputError(`a command lacks its closing ${open.at(-1) ?? 'line end'}`, 'Check the brackets.', {
      file,
      line: commands[commands.length - 1].line,
    });
  return commands;
}

/** Sums and products, where the quotient of two whole numbers is whole, as in Tcl. Undefined for anything else. */
function arithmetic(expression: string): string | undefined {
  const NUMBER = String.raw`(\d+\.?\d*|\.\d+)`;
  const steps = [String.raw`${NUMBER}([*/])${NUMBER}`, String.raw`${NUMBER}([-+])${NUMBER}`].map(
    (step) => new RegExp(step),
  );
  const apply = (_: string, a: string, operator: string, b: string): string => {
    const [x, y] = [Number(a), Number(b)];
    const value = operator === '*' ? x * y : operator === '/' ? x / y : operator === '+' ? x + y : x - y;
    if (!(value >= 0 && value < 1e15)) return '?';
    return (a + b).includes('.') ? value.toFixed(9) : String(Math.floor(value));
  };
  const flat = (text: string): string => {
    let rest = text;
    for (const step of steps) while (step.test(rest)) rest = rest.replace(step, apply);
    return new RegExp(`^${NUMBER}$`).test(rest) ? rest : '?';
  };
  let text = expression.replace(/\s+/g, '');
  if (text.length > 1000 || /[^-+*/().\d]|[\d.)]\(|\)[\d.]/.test(text)) return undefined;
  while (/\([^()]*\)/.test(text)) text = text.replace(/\(([^()]*)\)/, (_, inner: string) => flat(inner));
  const value = flat(text);
  return value === '?' ? undefined : value;
}
