import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { formatJunit } from '../../src/report/junit.js';
import { ROOT, tempFolder } from '../support/cli.js';
import { AWKWARD_NAMES } from '../support/hostile-names.js';
import { runInProcess } from '../support/in-process.js';

/** Each test case with `pass`, `failure` or `error`. Throws unless the XML is well-formed and its totals are right. */
function casesOf(xml: string): Record<string, string> {
  const cases: [string, string][] = [];
  const totals: object[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name.startsWith('testsuite')) totals.push(attributes);
    if (name === 'testcase') cases.push([attributes.name, 'pass']);
    if (name === 'failure' || name === 'error') cases[cases.length - 1][1] = name;
  });
  parser.write(xml).close();
  const amount = (wanted: string): string => `${cases.filter(([, result]) => result === wanted).length}`;
  const expected = { tests: `${cases.length}`, failures: amount('failure'), errors: amount('error') };
  expect(totals).toMatchObject([expected, expected]);
  return Object.fromEntries(cases);
}

async function run(words: readonly string[], budget?: Budget): Promise<Record<string, string>> {
  const file = join(tempFolder(), 'results.xml');
  await runInProcess([...words, '--junit', file], budget);
  return casesOf(readFileSync(file, 'utf8'));
}

const example = (name: string): string => join(ROOT, `circuits/${name}.bench`);
const results = (cases: Record<string, string>): string[] => [...new Set(Object.values(cases))].sort();

it('holds any name', () => {
  const names = [...AWKWARD_NAMES, '</testcase>', ']]>', '&amp;', 'a\tb', '😀'];
  const targets = [...names, '\u0001\uffff\ud800'].map(
    (name) => ({ name, verdict: 'refuted', finding: name }) as const,
  );
  const xml = [...formatJunit('<"&\0', targets, targets.map(({ name }) => name).join('\n'))].join('');
  expect(Object.keys(casesOf(xml)).sort()).toEqual([...names, '\\u{1}\\u{ffff}\\u{d800}'].sort());
});

it('passes only the outputs that are proved', async () => {
  const pair = [example('fifo'), example('fifo.bug')];
  expect(await run(['equiv', ...pair])).toMatchObject({ empty: 'failure', read_addr1: 'error' });
  expect(results(await run(['equiv', pair[0], example('fifo.opt')]))).toEqual(['pass']);
  const retimed = [example('edge-detector'), example('edge-detector.retimed')];
  expect(await run(['replace', ...retimed])).toEqual({ rose: 'pass', fell: 'pass' });
  expect(results(await run(['replace', ...retimed, '--max-delay', '0']))).toEqual(['failure']);
});

it('has the properties of prove, and the evidence of check', async () => {
  const folder = tempFolder({ 'm.aag': 'aag 1 1 0 0 0 2\n2\n2\n0\nb0 bad\nb1 safe\n' });
  const [model, witness] = ['m.aag', 'w.aiw'].map((name) => join(folder, name));
  expect(await run(['prove', model, '--all', '--witness', witness])).toEqual({
    bad: 'failure',
    safe: 'pass',
  });
  expect(await run(['check', witness, model])).toEqual({ [witness]: 'pass' });
});

it('leaves no pass of an earlier run behind when a run breaks off', async () => {
  const file = join(tempFolder(), 'results.xml');
  await runInProcess(['equiv', example('fifo'), example('fifo'), '--junit', file]);
  await expect(runInProcess(['equiv', example('fifo'), example('absent'), '--junit', file])).rejects.toThrow(
    'no such file',
  );
  expect(casesOf(readFileSync(file, 'utf8'))).toEqual({ run: 'error' });
});

it.each(['equiv', 'replace'])('has errors when %s is stopped', async (command) => {
  const budget: Budget = new Budget({ isCancelled: () => budget.work > 0 });
  const cases = await run([command, example('fifo'), example('fifo.opt')], budget);
  expect(cases.empty).toBe('error');
});
