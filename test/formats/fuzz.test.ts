import { describe, expect, it } from 'vitest';
import { FUZZ_TARGETS } from '../support/fuzz-targets.js';
import { bytesOf, Fuzzer, outcomeOf } from '../support/fuzz.js';

const CASES = 400;

describe('fuzzing', () => {
  it.each(FUZZ_TARGETS)('gets only results and refusals from the reader of $name', (target) => {
    for (const seed of target.seeds) target.read(bytesOf(seed));
    const fuzzer = new Fuzzer(target, 1);
    fuzzer.run(CASES);
    expect([...fuzzer.findings.keys()]).toEqual([]);
    expect(fuzzer.counts.read).toBeGreaterThan(0);
    expect(fuzzer.counts.refused).toBeGreaterThan(0);
  });

  it('finds a crash, with its input', () => {
    const read = (bytes: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(bytes));
    const fuzzer = new Fuzzer({ name: 'json', seeds: ['[1, 2]'], read }, 1);
    fuzzer.run(20);
    const [{ input, cause }] = fuzzer.findings.values();
    expect(cause).toContain('SyntaxError');
    expect(() => read(input)).toThrow(SyntaxError);
  });

  it('stops a hang', () => {
    const backtrack = (): boolean => /^(a+)+$/.test(`${'a'.repeat(99)}b`);
    expect(JSON.stringify(outcomeOf(backtrack, 20))).toContain('timed out');
  });
});
