import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { html } from '../../src/report/html/markup.js';
import { formatPage } from '../../src/report/html/page.js';
import { searchableTable } from '../../src/report/html/table.js';
import { hasChromium, useBrowser } from '../support/browser.js';
import { runCli, tempFolder } from '../support/cli.js';
import { runInProcess } from '../support/in-process.js';

const NAME = '</script><img src=x>';

/** Two flip-flops store the same input, and both outputs are always 0. */
const CIRCUIT = `aag 7 2 2 2 3\n2\n4\n6 2\n8 2\n10\n14\n10 6 9\n12 2 4\n14 12 3\ni0 a\ni1 ${NAME}\nl0 ${NAME}q\nl1 p\no0 y\no1 z\n`;

const open = useBrowser();

function files(): { circuit: string; report: string; folder: string } {
  const folder = tempFolder({ '<b>&.aag': CIRCUIT });
  return { circuit: join(folder, '<b>&.aag'), report: join(folder, 'report.html'), folder };
}

async function rowsOf(page: Page): Promise<string[]> {
  await page.waitForSelector('[data-ready]');
  return page.locator('.window tbody tr').allInnerTexts();
}

describe.skipIf(!hasChromium)('a report in Chromium', () => {
  it.each([
    ['learn', /^Learned \d+ facts/, 'What each technique added'],
    ['mine', /^Proved \d+ invariants/, 'What each stage added'],
    ['faults --study', /^\d+ of \d+ stuck-at faults are untestable$/, 'Each method alone'],
    ['bridges --scan --sample 20', /^\d+ of 160 bridging faults/, 'By model of the short'],
    ['paths --study', /^\d+ of 14 path delay faults are untestable$/, 'A test needs:'],
    ['paths --phases', /^\d+ of 14 multi-cycle path delay faults are untestable$/, 'rules it out: each'],
  ])('of %s loads nothing, searches, and shows any name as text', async (line, headline, words) => {
    const { circuit, report } = files();
    const [command, ...flags] = line.split(' ');
    await runInProcess([command, circuit, ...flags, '--report', report]);
    const { page, errors, requests } = await open(report);
    expect(await page.innerText('h1')).toMatch(headline);
    expect(await page.innerText('.run')).toBe(`seqsat ${command} ${circuit}`);
    expect(await page.innerText('main')).toContain(words);
    await rowsOf(page);
    await page.fill('input', 'no-such-net');
    expect(await rowsOf(page)).toEqual([]);
    await page.fill('input', NAME.toUpperCase());
    const found = await rowsOf(page);
    expect(found).not.toEqual([]);
    expect(found.filter((row) => !row.includes(NAME))).toEqual([]);
    expect(await page.locator('img').count()).toBe(0);
    expect({ errors, requests }).toEqual({ errors: [], requests: [] });
  });

  it('has few rows in the page, reaches the last of many, and filters them', async () => {
    const { report } = files();
    // At 30 pixels each, they pass the height that the table allows itself.
    const rows = Array.from({ length: 300_000 }, (_, i) => [
      `n${i}`,
      i % 2 === 0 ? 'testable' : 'untestable',
    ]);
    const table = searchableTable(
      [
        { title: 'Net', width: 1 },
        { title: 'Verdict', width: 1, menu: true },
      ],
      rows,
    );
    const run = { command: 'faults', files: [], assumptions: [], text: '' };
    writeFileSync(report, formatPage({ tone: 'plain', headline: 'Many', body: table }, run));
    const { page, errors } = await open(report);
    expect(await rowsOf(page)).toHaveLength(16);
    await page.press('.window', 'End');
    await page.getByText('299,985–300,000 of 300,000').waitFor();
    await page.getByText('n299999').click();
    expect(await page.innerText('.chosen')).toBe('Net: n299999\nVerdict: untestable');
    await page.fill('input', '"n7"');
    expect(await rowsOf(page)).toEqual(['n7\tuntestable']);
    await page.fill('input', 'n29999');
    await page.selectOption('select', 'testable');
    expect(await rowsOf(page)).toEqual([0, 2, 4, 6, 8].map((digit) => `n29999${digit}\ttestable`));
    expect(errors).toEqual([]);
  });
});

describe('--report', () => {
  it.each([
    'learn',
    'mine',
    'faults',
    'faults --study',
    'bridges --sample 9',
    'paths',
    'paths --study',
    'paths --phases',
  ])('is written when %s is stopped', async (line) => {
    const { circuit, report } = files();
    const [command, ...flags] = line.split(' ');
    const budget = new Budget({ isCancelled: () => true });
    await runInProcess([command, circuit, ...flags, '--report', report], budget);
    expect(readFileSync(report, 'utf8')).toMatch(/<h1>.*unfinished: interrupted<\/h1>/);
  });

  it('states the shard and the assumptions, and changes no result', async () => {
    const { circuit, report } = files();
    const words = ['paths', circuit, '--tie', 'a=1', '--shard', '1/2', '--json'];
    const { stdout } = await runCli([...words, '--report', report]);
    expect(JSON.parse(stdout)).toEqual((await runInProcess(words)).json);
    const [header] = /<header[^]*<\/header>/.exec(readFileSync(report, 'utf8')) ?? [];
    expect(header).toMatch(/shard 1\/2 alone[^]*Assumed:/);
  });

  it('counts every fault after a checkpoint that was made without it', async () => {
    const { circuit, report, folder } = files();
    const words = ['paths', circuit, '--checkpoint', join(folder, 'kept')];
    const barsAfter = async (line: string[]): Promise<unknown> => {
      await runInProcess([...line, '--report', report]);
      return readFileSync(report, 'utf8').match(/<title>Length.*?</g);
    };
    const fresh = await barsAfter(['paths', circuit]);
    expect(fresh).not.toBeNull();
    await runInProcess(words);
    expect([await barsAfter(words), await barsAfter(words)]).toEqual([fresh, fresh]);
  });

  it('refuses, before the work, a file of the run and one that cannot be written', async () => {
    const { circuit, folder } = files();
    const facts = join(folder, 'a.facts');
    const learn = (report: string) => runInProcess(['learn', circuit, '-o', facts, '--report', report]);
    await expect(learn(circuit)).rejects.toThrow('would replace another file');
    await expect(learn(`${folder}/./a.facts`)).rejects.toThrow('would replace another file');
    await expect(learn(join(folder, 'none', 'a.html'))).rejects.toThrow('cannot write');
    expect([existsSync(facts), readFileSync(circuit, 'utf8')]).toEqual([false, CIRCUIT]);
  });
});

it('escapes all but markup, also in lists and attributes', () => {
  const inner = html`<i>${'<&>'}</i>`;
  expect(html`<b title="${`"'`}">${[inner, 1n, undefined, false]}</b>`.markup).toBe(
    '<b title="&#34;&#39;"><i>&#60;&#38;&#62;</i>1</b>',
  );
});
