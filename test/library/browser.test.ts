import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type * as Library from '../../src/index.js';
import { hasChromium, useBrowser } from '../support/browser.js';
import { binaryCounter } from '../support/counters.js';
import { ROOT, tempFolder } from '../support/cli.js';

declare const seqsat: typeof Library;

const HTML = '<!doctype html><link rel="icon" href="data:,"><script src="page.js"></script>';
const [fifo, optimized] = ['fifo', 'fifo.opt'].map((name) =>
  readFileSync(join(ROOT, 'circuits', `${name}.bench`), 'utf8'),
);
/** Most faults of this counter show only after years. */
const ENDLESS = binaryCounter(60);
const open = useBrowser();

/** Runs in the page. */
function abortFaults(circuit: string) {
  const controller = new AbortController();
  const options = { effort: 1_000_000, signal: controller.signal, onProgress: () => controller.abort() };
  return seqsat.faults(circuit, options).then(
    ({ json }) => json,
    (error) => error instanceof seqsat.StoppedError && error.reason,
  );
}

describe.skipIf(!hasChromium)('in Chromium', () => {
  let script: string;
  beforeAll(async () => {
    const stdin = { contents: "import * as all from 'seqsat'; window.seqsat = all;", resolveDir: ROOT };
    script = (await build({ stdin, bundle: true, write: false })).outputFiles[0].text;
  });

  test('a bundled page proves a pair, checks the proof and draws a report, and an abort ends the worker', async () => {
    const folder = tempFolder({ 'page.html': HTML, 'page.js': script });
    const { page, errors } = await open(join(folder, 'page.html'));
    const seen = await page.evaluate(
      async ([spec, impl]) => {
        const { json, files } = await seqsat.equiv(spec, impl, { certificate: 'p.cert', jobs: 4 });
        const checked = await seqsat.check(files.get('p.cert') ?? '', [spec, impl]);
        const line = await seqsat.info('INPUT(a)\ny = FROB(a)').catch((error) => error.line);
        const report = await seqsat.paths(spec, { longest: 1, explain: true, report: 'r.html' });
        const isDrawn = new TextDecoder().decode(report.files.get('r.html')).includes('class="schematic"');
        return [json.verdict, checked.json.verdict, checked.json.solver, line, isDrawn];
      },
      [fifo, optimized],
    );
    expect(seen).toEqual(['proved', 'proved', 'minisat', 2, true]);
    expect(await page.evaluate(abortFaults, ENDLESS)).toBe('cancelled');
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
    expect(errors).toEqual([]);
  });

  test('on an isolated page, an abort gives the partial result', async () => {
    const server = createServer(({ url }, response) => {
      response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
      response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
      response.setHeader('Content-Type', `text/${url === '/' ? 'html' : 'javascript'}; charset=utf-8`);
      response.end(url === '/' ? HTML : script);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const { page, errors } = await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const json = await page.evaluate(abortFaults, ENDLESS);
    expect(json).toMatchObject({ stopped: 'cancelled', undecided: expect.any(Number) });
    expect(errors).toEqual([]);
  });
});
