/** Starting a thread takes longer than a small proof, so the main thread first tries those itself. */
import { readFileSync, statSync } from 'node:fs';
import { Budget } from '../core/budget.js';
import type { Outcome } from '../commands/command.js';
import type { Invocation } from '../commands/run.js';
import { mount } from '../commands/files/disk.js';
import { REAL_DISK } from '../node/disk.js';

const MAX_BYTES = 16_000;
/** In the budget's ticks: about as long as a thread takes to start. */
const MAX_WORK = 2_000_000;

/** With no other flags, these commands write no file, so an attempt leaves no trace. */
const COMMANDS = /^(equiv|prove|info)$/;
const FLAGS = /^--(json|quiet|(init|seed|jobs|timeout|match)(=.*)?)$/;
const FLAGS_WITH_VALUE = /^--(init|seed|jobs|timeout|match)$/;

class TooLong extends Error {}

export function looksSmall([command = '', ...words]: readonly string[]): boolean {
  const isHarmless = (word: string, index: number): boolean =>
    FLAGS.test(word) || (index > 0 && FLAGS_WITH_VALUE.test(words[index - 1])) || isSmallCircuit(word);
  return COMMANDS.test(command) && words.every(isHarmless);
}

/** Nothing can interrupt a reader, so the file must be one that cannot stand for a large circuit. */
function isSmallCircuit(path: string): boolean {
  try {
    const status = statSync(path);
    if (!status.isFile() || status.size > MAX_BYTES) return false;
    const text = readFileSync(path, 'latin1');
    if (/\.a[ai]g$/.test(path)) return /^a[ai]g \d{1,4} /.test(text);
    return (
      /\.(bench|blif)$/.test(path) &&
      !/\0|\.(subckt|gate|mlatch|search)/i.test(text) &&
      !text.startsWith('\x1f')
    );
  } catch {
    return false;
  }
}

/** Undefined if the job has to go to a thread after all. That also reports any error. */
export async function tryAtOnce(
  order: Invocation,
): Promise<{ outcome: Outcome; notes: string[] } | undefined> {
  const { runCommand } = await import('../commands/run.js');
  mount(REAL_DISK);
  const notes: string[] = [];
  const budget: Budget = new Budget({
    timeoutSeconds: (order.args.timeout ?? Infinity) - process.uptime(),
    isCancelled: () => {
      if (budget.work > MAX_WORK) throw new TooLong();
      return false;
    },
  });
  try {
    return { outcome: await runCommand(order, budget, (note) => notes.push(note)), notes };
  } catch {
    return undefined;
  }
}
