// The files in fixtures/ were written by earlier releases, about the designs in circuits/. Never write them anew:
// a later format version gets a folder of its own.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { Budget } from '../src/core/budget.js';
import { ROOT, tempFolder } from './support/cli.js';
import { runInProcess } from './support/in-process.js';

let folder: string;
beforeEach(() => {
  folder = tempFolder();
  cpSync(join(ROOT, 'test/fixtures/v1'), folder, { recursive: true });
  cpSync(join(ROOT, 'circuits'), folder, { recursive: true });
});

const read = (file: string): string => readFileSync(join(folder, file), 'utf8');

async function run(line: string) {
  const words = `${line} --json`.split(' ').map((word) => (word.includes('.') ? join(folder, word) : word));
  const notes: string[] = [];
  const { json } = await runInProcess(words, new Budget(), (note) => notes.push(note));
  return { ...json, notes };
}

const ARBITERS = 'arbiter.bench arbiter.opt.bench';
const DETECTORS = 'edge-detector.bench edge-detector.retimed.bench';
const PROVED = { verdict: 'proved' };

describe('a stored file opens', () => {
  it.each([
    ['check learn.facts fifo.bench', PROVED],
    ['facts learn.facts', { total: 11 }],
    ['check mine.facts traffic-light.bench', PROVED],
    ['facts mine.facts', { total: 18 }],
    [`check equiv.cert ${ARBITERS}`, PROVED],
    [`check replace.cert ${DETECTORS}`, PROVED],
    ['check prove.cert model.aag', PROVED],
    ['check equiv-refuted.json fifo.bench fifo.bug.bench', PROVED],
    [`check replace-refuted.json ${DETECTORS}`, PROVED],
    ['faults arbiter.bench --scan --list faults.flt', { total: 89, testable: 89 }],
    ['paths arbiter.bench --list paths.csv', { total: 4, testable: 4 }],
    ['sim arbiter.bench --vectors scan.vec', { tests: { length: 20 } }],
  ])('%s', async (line, expected) => {
    expect(await run(line)).toMatchObject(expected);
  });

  it.each([
    'equiv fifo.bench fifo.opt.bench',
    'prove model.aag',
    'faults arbiter.bench',
    'paths arbiter.bench',
    'bridges arbiter.bench --scan --sample 10',
  ])('as a shard of %s, also beside a new one', async (line) => {
    const [command] = line.split(' ');
    const { verdict, total, testable, untestable } = await run(line);
    const merge = `merge ${command}-1.json ${command}-2.json`;
    const expected = verdict === undefined ? { total, testable, untestable } : { verdict };
    expect(await run(merge)).toMatchObject(expected);
    writeFileSync(join(folder, `${command}-2.json`), JSON.stringify(await run(`${line} --shard 2/2`)));
    expect(await run(merge)).toMatchObject(expected);
  });

  it.each([
    `equiv ${ARBITERS}`,
    `replace ${DETECTORS}`,
    'prove model.aag',
    'learn traffic-light.bench',
    'mine traffic-light.bench',
    'paths traffic-light.bench',
    'faults traffic-light.bench',
    'bridges traffic-light.bench --scan --sample 10',
  ])('as the checkpoint of %s, and no work is done again', async (line) => {
    const file = `${line.split(' ')[0]}.checkpoint`;
    const before = read(file);
    const resumed = await run(`${line} --checkpoint ${file}`);
    expect(resumed.notes.join()).toMatch(/going on from \d+ records?(,|$)/);
    expect(new Set(read(file).split('\n'))).toEqual(new Set(before.split('\n')));
    const keys = ['verdict', 'delay', 'learned', 'kept', 'total', 'testable', 'untestable'];
    expect(JSON.stringify(resumed, keys)).toBe(JSON.stringify(await run(line), keys));
  });
});

it.each([
  ['mine.facts', 'facts mine.facts'],
  ['equiv.cert', `check equiv.cert ${ARBITERS}`],
  ['equiv-refuted.json', 'check equiv-refuted.json fifo.bench fifo.bug.bench'],
  ['replace-refuted.json', `check replace-refuted.json ${DETECTORS}`],
  ['scan.vec', 'sim arbiter.bench --vectors scan.vec'],
  ['paths-1.json', 'merge paths-1.json paths-2.json'],
  ['prove.checkpoint', 'prove model.aag --checkpoint prove.checkpoint'],
])('%s of a later format version asks for a newer seqsat, and stays as it is', async (file, line) => {
  const later = read(file).replace(/(^seqsat-\w+ |^\.version |"formatVersion":)1/g, '$199');
  writeFileSync(join(folder, file), later);
  await expect(run(line)).rejects.toThrow(/format version 99.*\nUpgrade seqsat/);
  expect(read(file)).toBe(later);
});
