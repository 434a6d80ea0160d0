/** What the default filter of `learn` saves, and what it loses, against splitting every cut clause. */
import { readFileSync } from 'node:fs';
import { Budget } from '../../src/core/budget.js';
import { grouped } from '../../src/core/words.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import type { Filter, LearnResult } from '../../src/learn/learn.js';
import { LEARN_DEFAULTS, learnFacts } from '../../src/learn/learn.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import type { Suite } from '../suite.js';
import { select } from '../suite.js';
import { countImplications } from '../support/implications.js';
import { publicPath } from '../support/paths.js';
import { formatRatio, Table } from '../support/table.js';

const CASES = ['s9234', 's13207', 's15850', 's38584'].map((name) => ({ name }));
const DEFAULT_TIMEOUT = 1800;
/** A run is repeated until this much time is spent on it. */
const REPEAT_SECONDS = 4;
const TITLES = [
  ...['circuit', 'none s', 'default s', 'speedup', 'in work', 'implications', 'lost %'],
  ...['constants', 'lost', 'facts, none', 'facts, default', 'cut clauses', 'useful'],
];

/** The least processor time of a few runs, which other processes disturb less than the clock. */
function timed(netlist: Netlist, filter: Filter, timeoutSeconds: number): LearnResult & { seconds: number } {
  const times: number[] = [];
  for (;;) {
    const before = process.cpuUsage();
    const result = learnFacts(netlist, { ...LEARN_DEFAULTS, filter }, new Budget({ timeoutSeconds }));
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1e6);
    const isLong = times.reduce((sum, time) => sum + time) >= REPEAT_SECONDS;
    if (isLong || result.stopped !== undefined) return { ...result, seconds: Math.min(...times) };
  }
}

export const learn: Suite = {
  name: 'learn',
  summary: 'static learning with the default filter against --filter none',

  run({ only, timeout = DEFAULT_TIMEOUT }): string[] {
    const names = select(CASES, only).map(({ name }) => name);
    const paths = names.map((name) => publicPath('iscas89', `${name}.bench`));
    const netlists = paths.map((path) => parseCircuit(readFileSync(path), path));
    const table = new Table(TITLES, names);
    netlists.forEach((netlist, i) => {
      const filtered = timed(netlist, LEARN_DEFAULTS.filter, timeout);
      const full = timed(netlist, 'none', timeout);
      if ((full.stopped ?? filtered.stopped) !== undefined) {
        table.row([names[i], 'timeout']);
        return;
      }
      const counts = countImplications(netlist, LEARN_DEFAULTS.frames, full.facts, filtered.facts);
      const { learned, cutClauses, work } = full.statistics;
      table.row([
        names[i],
        full.seconds.toFixed(2),
        filtered.seconds.toFixed(2),
        formatRatio(full.seconds / filtered.seconds),
        formatRatio(work / filtered.statistics.work),
        grouped(counts.implications),
        ((100 * counts.lost) / counts.implications).toFixed(2),
        ...[counts.constants, counts.lostConstants, learned, filtered.statistics.learned].map(grouped),
        ...[cutClauses.met, cutClauses.useful].map(grouped),
      ]);
    });
    return [];
  },
};
