/** A seeded mutation fuzzer. A reader may return or throw `InputError`; anything else, or a hang, is a finding. */
import { createContext, Script } from 'node:vm';
import type { Random } from '../../bench/support/random.js';
import { seededRandom } from '../../bench/support/random.js';
import { InputError } from '../../src/core/errors.js';

export interface FuzzTarget {
  readonly name: string;
  /** Valid files, with one character for each byte. */
  readonly seeds: readonly string[];
  /** Words of the format that the seeds may lack. */
  readonly words?: readonly string[];
  read(bytes: Uint8Array): unknown;
}

interface Finding {
  readonly input: Uint8Array;
  readonly cause: string;
}

/** The inputs are small, so a reader that needs this long is stuck. */
const HANG_MILLISECONDS = 20_000;
/** The longest repetition. It is enough to overflow a stack, and to make quadratic time a hang. */
const MAX_RUN_BYTES = 1 << 18;
/** A text of this length is not mutated further. */
const LONG = 10_000;

const NUMBERS =
  '0 1 2 -1 -0 00 255 65535 65536 2147483647 2147483648 4294967296 9007199254740993 1e999 0.5 NaN';
const WORDS = [
  ...NUMBERS.split(' '),
  ...Array.from('()[]{}"\'\\,;:=#@$`.-!&|^~?*/ \t\n\r\0\x1a\x80\xff'),
  ...['__proto__', 'constructor', 'null', '[]', '{}', '""', '/*', '*/', '//', '\\\n', '\xef\xbb\xbf'],
];
const TOKEN = /[\w$]+|[^]/g;

const pick = <Item>(items: readonly Item[], random: Random): Item => items[random(items.length)];

export const bytesOf = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, 'latin1'));

/** Deletes, replaces, inserts, swaps or repeats some of `parts`. */
function edit(parts: string[], others: readonly string[], random: Random): string {
  const at = random(parts.length);
  const choice = random(16);
  if (choice < 3) parts.splice(at, 1 + random(2) * random(6));
  else if (choice < 9) parts[at] = pick(others, random);
  else if (choice < 13) parts.splice(at, 0, pick(others, random));
  else if (choice < 15) parts.splice(random(parts.length), 0, ...parts.splice(at, 1));
  else {
    const piece = parts.slice(at, at + 1 + random(4)).join('');
    const times = Math.min(
      pick([2, 2, 3, 3, 20, 300, 5000, Infinity], random),
      MAX_RUN_BYTES / (piece.length || 1),
    );
    parts.splice(at, 0, piece.repeat(times));
  }
  return parts.join('');
}

function mutate(text: string, target: FuzzTarget, random: Random): string {
  const donor = pick(target.seeds, random);
  const tokens = (of: string): string[] => of.match(TOKEN) ?? [];
  const lines = (of: string): string[] => of.split(/(?<=\n)/);
  const replaceOne = (pattern: RegExp, others: readonly string[]): string => {
    let countdown = random(text.match(pattern)?.length ?? 0);
    return text.replace(pattern, (match) => (countdown-- === 0 ? pick(others, random) : match));
  };
  const choice = random(16);
  if (choice < 3) return edit(lines(text), lines(donor), random);
  if (choice < 6) return edit(tokens(text), tokens(donor), random);
  if (choice < 8) return edit(tokens(text), WORDS, random);
  if (choice < 10) return replaceOne(/[\w$.]+/g, target.words ?? WORDS);
  if (choice < 12) return replaceOne(/[\w$]+/g, donor.match(/[\w$]+/g) ?? WORDS);
  if (choice < 14) return replaceOne(/\d+/g, [...NUMBERS.split(' '), String(random(20))]);
  if (random(4) === 0) return text.slice(0, random(text.length));
  return edit(Array.from(text), [String.fromCharCode(random(256))], random);
}

const context = createContext({ action: undefined });
const script = new Script('action()');

/** The time limit of a script is the only way to stop code that never yields. */
export function outcomeOf(
  action: () => unknown,
  timeout = HANG_MILLISECONDS,
): 'read' | 'refused' | { cause: string } {
  context.action = action;
  try {
    script.runInContext(context, { timeout, displayErrors: false });
    return 'read';
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    return {
      cause: String((error as Error).stack)
        .split('\n')
        .slice(0, 4)
        .join('\n'),
    };
  }
}

export class Fuzzer {
  readonly counts = { read: 0, refused: 0, failed: 0 };
  /** The shortest input for each cause. */
  readonly findings = new Map<string, Finding>();
  private readonly random: Random;

  constructor(
    readonly target: FuzzTarget,
    seed: number,
  ) {
    this.random = seededRandom(seed);
  }

  run(cases: number): void {
    const { target, random } = this;
    for (let done = 0; done < cases; done++) {
      let text = pick(target.seeds, random);
      for (let left = pick([1, 1, 1, 2, 2, 3, 6], random); left > 0 && text.length < LONG; left--)
        text = mutate(text, target, random);
      const input = bytesOf(text);
      const outcome = outcomeOf(() => target.read(input));
      this.counts[typeof outcome === 'string' ? outcome : 'failed']++;
      if (typeof outcome === 'string') continue;
      const known = this.findings.get(outcome.cause);
      if (known === undefined || input.length < known.input.length)
        this.findings.set(outcome.cause, { input, cause: outcome.cause });
    }
  }
}
