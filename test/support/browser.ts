/** Headless Chromium, for the tests of what runs in a browser. */
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';

const executablePath = [
  process.env.CHROMIUM,
  '/usr/bin/chromium',
  '/usr/bin/chromium-browser',
  '/usr/bin/google-chrome',
].find((path) => path !== undefined && existsSync(path));

/** For `describe.skipIf(!hasChromium)`. */
export const hasChromium = executablePath !== undefined;

interface Visit {
  readonly page: Page;
  /** Console errors and uncaught exceptions. What the page's policy blocks is among them. */
  readonly errors: readonly string[];
  /** The addresses of all requests but that for the page itself. */
  readonly requests: readonly string[];
}

/**
 * Call it once, at the top of a test file. Its result opens a file or an http address until the running
 * test ends, in a browser that the file's tests share.
 */
export function useBrowser(): (target: string, options?: BrowserContextOptions) => Promise<Visit> {
  let browser: Promise<Browser> | undefined;
  afterAll(async () => (await browser)?.close());
  return async (target, options) => {
    browser ??= import('playwright-core').then(({ chromium }) => chromium.launch({ executablePath }));
    const page = await (await browser).newPage(options);
    onTestFinished(() => page.close());
    const address = target.startsWith('http://') ? target : pathToFileURL(target).href;
    const errors: string[] = [];
    const requests: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('request', (request) => request.url() !== address && requests.push(request.url()));
    await page.goto(address);
    return { page, errors, requests };
  };
}
