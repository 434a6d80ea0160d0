import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { hasChromium, useBrowser } from '../support/browser.js';
import { ROOT, tempFolder } from '../support/cli.js';
import { runInProcess } from '../support/in-process.js';

const NAME = '</script><img src=x>';

/** The first output is a flip-flop that stores the AND of the first input and `other`. */
const circuit = (other: number): string =>
  `aag 4 2 1 2 1\n2\n4\n6 8\n6\n0\n8 2 ${other}\ni0 ${NAME}a\ni1 b\nl0 ${NAME}\no0 ${NAME}\no1 zero\n`;

const open = useBrowser();

describe.skipIf(!hasChromium)('a report of a proof in Chromium', () => {
  it.each([
    ['equiv a.aag b.aag', `Refuted: output ${NAME} differs in cycle 1`, 'from the suspect'],
    ['replace a.aag b.aag', 'Refuted: IMPL does not replace SPEC', 'One of them is shown'],
    ['prove a.aag', `Refuted: output ${NAME} is 1 in cycle 1`, `Why ${NAME} is 1`],
    ['equiv a.aag a.aag', 'Proved: the circuits agree on 2 outputs', 'SPEC start: the flip-flop at 0'],
    ['equiv a.aag b.aag --timeout 9', 'Undecided: interrupted', 'The rest are'],
  ])('of %s loads nothing, searches, and shows any name as text', async (line, headline, words) => {
    const folder = tempFolder({ 'a.aag': circuit(4), 'b.aag': circuit(5) });
    const report = join(folder, 'report.html');
    const budget: Budget = new Budget({ isCancelled: () => line.includes('--timeout') && budget.work > 0 });
    const args = line.split(' ').map((word) => (word.endsWith('.aag') ? join(folder, word) : word));
    await runInProcess([...args, '--report', report], budget);
    const { page, errors, requests } = await open(report);
    expect(await page.innerText('h1')).toContain(headline);
    expect(await page.innerText('main')).toContain(words);
    for (const drawing of headline.startsWith('Refuted') ? ['.waves', '.schematic'] : [])
      expect((await page.locator(`${drawing} text`).allTextContents()).map((text) => text.trim())).toContain(
        NAME,
      );
    await page.waitForSelector('[data-ready]');
    const names = page.locator('.window tbody td:first-child');
    expect(await names.count()).toBe(2);
    await page.fill('input', '<img');
    expect(await names.allInnerTexts()).toEqual([NAME]);
    expect(await page.locator('img').count()).toBe(0);
    expect({ errors, requests }).toEqual({ errors: [], requests: [] });
  });
});

it('stays small for a long run and a wide cone, and shows the cycle in which the difference begins', async () => {
  const inputs = Array.from({ length: 300 }, (_, index) => `i${index}`);
  const line = (gate: string): string =>
    [
      ...inputs.map((name) => `INPUT(${name})`),
      'OUTPUT(q100)',
      `q0 = ${gate}(${inputs.join(', ')})`,
      ...Array.from({ length: 100 }, (_, index) => `q${index + 1} = DFF(q${index})`),
    ].join('\n');
  const folder = tempFolder({ 'a.bench': line('XOR'), 'b.bench': line('XNOR') });
  const [spec, impl, report] = ['a.bench', 'b.bench', 'r.html'].map((name) => join(folder, name));
  const { json } = await runInProcess(['equiv', spec, impl, '--report', report]);
  expect(json).toMatchObject({
    hints: { suspects: [{ net: 'q0', cycle: 0, spec: { net: 'q0', inverted: false } }] },
  });
  expect(statSync(report).size).toBeLessThan(150_000);
  expect(readFileSync(report, 'utf8')).toMatch(
    /Not shown: 65 cycles and 290 inputs[^]*IMPL in cycle 0[^]*\+292 pins/,
  );
});

it("draws a design with latches in the user's own gates", async () => {
  const [spec, clocks] = ['v', 'sdc'].map((extension) => join(ROOT, `circuits/latch-pipeline.${extension}`));
  const folder = tempFolder({ 'b.v': readFileSync(spec, 'utf8').replace('s <= {g[1] |', 's <= {g[1] &') });
  const [impl, report] = ['b.v', 'r.html'].map((name) => join(folder, name));
  const { text } = await runInProcess(['equiv', spec, impl, '--clocks', clocks, '--report', report]);
  expect(text).toMatch(/not proved\):\n {2}s\[2\]\S* is 0 in cycle 2/);
  const page = readFileSync(report, 'utf8');
  expect(page).toContain('open latch');
  expect(page).not.toMatch(/\$(held|phase)|NaN/);
});
