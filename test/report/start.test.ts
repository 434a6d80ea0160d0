import { expect, it } from 'vitest';
import type { InitMode } from '../../src/core/types.js';
import { describeStart } from '../../src/report/start.js';
import { read } from '../formats/helpers.js';

it.each<[string, string, InitMode, string]>([
  ['bench', 'INPUT(a)', 'zero', 'no flip-flops'],
  ['bench', 'q = DFF(q)', 'declared', 'the flip-flop at 0 (assumed: the file has no start values)'],
  ['bench', 'p = DFF(q)\nq = DFF(p)', 'unknown', 'all 2 flip-flops unknown (--init unknown)'],
  ['blif', '.latch p q 1\n.latch q p 1', 'declared', 'all 2 flip-flops at 1 (as declared)'],
  ['blif', '.latch p q 1\n.latch q p', 'declared', 'of 2 flip-flops, 1 at 1, 1 unknown (as declared)'],
])('describes the start of .%s %j under %s', (extension, text, mode, phrase) => {
  expect(describeStart(read(extension, text), mode)).toBe(phrase);
});
