import { describe, expect, it } from 'vitest';
import { FUZZ_TARGETS } from '../support/fuzz-targets.js';
import { bytesOf, Fuzzer, outcomeOf } from '../support/fuzz.js';

const CASES = 300;

function outcomeFor(name: string, text: string): unknown {
  return outcomeOf(() => FUZZ_TARGETS.find((target) => target.name === name)?.read(bytesOf(text)));
}

describe('fuzzing', () => {
  it.each(FUZZ_TARGETS)('gets only results and refusals from the reader of $name', (target) => {
    for (const seed of target.seeds) target.read(bytesOf(seed));
    const fuzzer = new Fuzzer(target, 1);
    fuzzer.run(CASES);
    expect([...fuzzer.findings.keys()]).toEqual([]);
    expect(fuzzer.counts.read).toBeGreaterThan(0);
    expect(fuzzer.counts.refused).toBeGreaterThan(0);
  });

  // At this length, a reader that takes quadratic time is stuck.
  it.each([
    ['unnamed', '', '\n', 'x', 'refused'],
    ['unnamed', '', '\r', 'x', 'refused'],
    ['delays', 'and ', '1', 'x', 'refused'],
    ['faults', 'a', ' /1', 'x/1', 'read'],
  ])('gets %s through %j, a long run of %j, and %j', (name, before, piece, after, outcome) => {
    expect(outcomeFor(name, before + piece.repeat(500_000) + after)).toBe(outcome);
  });

  it('refuses a witness whose version is a deeply nested list', () => {
    const list = '['.repeat(50_000) + ']'.repeat(50_000);
    expect(outcomeFor('witness', `{"formatVersion": ${list}}`)).toBe('refused');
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
