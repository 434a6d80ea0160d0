import { expect, test } from 'vitest';
import { ProgressBar, renderProgress } from '../../src/cli/progress.js';

test.each([
  [1, 4, '[######------------------] 1/4  3 s  induction'],
  [9, 4, '[########################] 9/4  3 s  induction'],
  [5, 0, '3 s  induction'],
  [5, Infinity, '3 s  induction'],
])('draws %d of %d', (done, total, line) => {
  expect(renderProgress({ stage: 'induction', done, total }, 3.2, 80)).toBe(line);
});

test('never wraps, and erases only what it drew', () => {
  const written: string[] = [];
  const bar = new ProgressBar({ columns: 10, write: (text) => written.push(text) });
  bar.erase();
  bar.draw({ stage: 'induction', done: 4, total: 4 }, 1);
  bar.erase();
  bar.erase();
  expect(written).toEqual(['\r\x1b[K[########', '\r\x1b[K']);
});
