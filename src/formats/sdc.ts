/** Reads the clocks of an SDC file, and cuts their common period into phases. */
import { InputError } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import { shortList } from '../core/words.js';
import type { Schedule } from '../netlist/phases/types.js';
import type { TclCommand } from './tcl.js';
import { tclCommands } from './tcl.js';
import { excerpt } from './text.js';

const MAX_PHASES = 256;
/** Times are counted in millionths of the file's unit, so that decimals are exact. */
const TICKS = 1e6;

interface Clock {
  readonly ports: readonly string[];
  readonly period: number;
  /** Rising and falling by turns. */
  readonly edges: readonly number[];
  readonly line: number;
}

interface ClockFile {
  readonly schedule: Schedule;
  readonly notes: readonly string[];
}

export function parseSdc(text: string, file: string): ClockFile {
  const clocks: Clock[] = [];
  const ignored = new Set<string>();
  const notes: string[] = [];
  for (const command of tclCommands(text, file)) {
    if (command.name.toLowerCase() !== 'create_clock') {
      ignored.add(command.name);
      continue;
    }
    const clock = clockOf(command, file);
    if (clock.ports.length > 0) clocks.push(clock);
    else notes.push(`the clock on line ${clock.line} is on no port, and plays no part`);
  }
  if (clocks.length === 0) {
    const advice = 'Write one for each clock, as in: create_clock -period 10 -waveform {0 5} [get_ports clk]';
    throw new InputError('no create_clock line names a port', advice, { file });
  }
  if (ignored.size > 0) notes.push(`only create_clock is read; ignored: ${shortList([...ignored])}`);
  return { schedule: scheduleOf(clocks, file), notes };
}

function clockOf({ words, line }: TclCommand, file: string): Clock {
  const error = (reason: string, advice: string): InputError =>
    new InputError(reason, advice, { file, line });
  const given = new Map<string, string>();
  const ports: string[] = [];
  const rest = words();
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const typed = word.toLowerCase();
    const option = ['-period', '-waveform', '-name', '-comment', '-add'].find(
      (name) => typed.length > 1 && name.startsWith(typed),
    );
    if (option === undefined && word.startsWith('-'))
      throw error(`create_clock has no option ${excerpt(word)}`, 'Use -period, -waveform and -name.');
    if (option === undefined) ports.push(...listOf(word));
    else if (option !== '-add') given.set(option, rest.shift() ?? '');
  }
  const timeOf = (word: string): number => {
    const ticks = /^\+?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(word) ? Math.round(Number(word) * TICKS) : NaN;
    if (Number.isSafeInteger(ticks * MAX_PHASES)) return ticks;
    throw error(`${excerpt(word)} is no time`, 'Write a number such as 2.5, without a unit.');
  };
  const period = timeOf(given.get('-period') ?? '0');
  if (period === 0) throw error('create_clock needs a period above 0', 'Add one, as in -period 10.');
  const waveform = given.get('-waveform');
  const edges = waveform === undefined ? [0, period / 2] : listOf(waveform).map(timeOf);
  const rises = edges.every((time, index) => index === 0 || time > edges[index - 1]);
  if (edges.length === 0 || edges.length % 2 === 1 || !rises || edges[edges.length - 1] - edges[0] >= period)
    throw error(
      'the waveform is not one of a clock',
      'Give rising and falling times by turns, in order, within one period.',
    );
  return { ports, period, edges, line };
}

function listOf(word: string): string[] {
  return word.match(/[^\s{}]+/g) ?? [];
}

function scheduleOf(clocks: readonly Clock[], file: string): Schedule {
  const tooMany = (): InputError =>
    new InputError(
      `the periods have no common multiple with at most ${MAX_PHASES} phases: ` +
        shortList(clocks.map(({ ports, period }) => `${ports.join(' and ')} (${period / TICKS})`)),
      'Round them to a simple ratio, such as 10 and 15.',
      { file },
    );
  const longest = clocks.reduce((most, { period }) => Math.max(most, period), 0);
  let common = longest;
  while (clocks.some(({ period }) => common % period !== 0) && common < MAX_PHASES * longest)
    common += longest;
  const times = new Set([0]);
  for (const { period, edges } of clocks) {
    if (common % period !== 0 || (common / period) * edges.length > MAX_PHASES) throw tooMany();
    for (let start = 0; start < common; start += period)
      for (const edge of edges) times.add((start + edge) % common);
  }
  if (times.size > MAX_PHASES) throw tooMany();
  const starts = [...times].sort((a, b) => a - b);
  const levels = new Map<string, Bit[]>();
  for (const { ports, period, edges, line } of clocks) {
    const levelAt = (time: number): Bit => {
      const since = (((time - edges[0]) % period) + period) % period;
      return (edges.filter((edge) => edge - edges[0] <= since).length % 2) as Bit;
    };
    for (const port of ports) {
      if (levels.has(port))
        throw new InputError(
          `${excerpt(port)} gets a second clock`,
          'Keep the one for the mode to be analyzed.',
          { file, line },
        );
      levels.set(port, starts.map(levelAt));
    }
  }
  return { period: common / TICKS, starts: starts.map((time) => time / TICKS), levels };
}
