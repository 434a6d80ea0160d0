import { describe, expect, it } from 'vitest';
import { checkpointHeader, checkpointLine, parseCheckpoint } from '../../src/formats/checkpoint.js';
import { completeSet, parseShard } from '../../src/formats/shard.js';
import { encodeText } from '../../src/formats/text.js';
import { refusal } from './helpers.js';

describe('a checkpoint', () => {
  const header = checkpointHeader('faults', 'job');
  const parse = (text: string | Uint8Array, job = 'job') =>
    parseCheckpoint(typeof text === 'string' ? encodeText(text) : text, 'c', 'faults', job);

  it('keeps every whole record, wherever a write was cut off', () => {
    const torn = encodeText(checkpointLine('a', { name: 'é\n' }));
    for (let length = 0; length <= torn.length; length++) {
      const before = encodeText(header + checkpointLine('a', 1));
      const { records } = parse(
        Uint8Array.from([...before, ...torn.subarray(0, length), ...encodeText(checkpointLine('a', 3))]),
      );
      expect(records.get('a')).toEqual(length === torn.length ? [1, { name: 'é\n' }, 3] : [1, 3]);
    }
  });

  it('passes over an altered record', () => {
    expect(parse(header + checkpointLine('a', 10).replace('10]', '11]'))).toEqual({
      records: new Map(),
      damaged: 1,
    });
  });

  it('is refused if it is foreign, newer, or some other file', () => {
    expect(refusal(() => parse(header, 'other'))).toMatch(/another job/);
    expect(refusal(() => parse(header.replace(' 1 ', ' 2 ')))).toMatch(/format version 2/);
    expect(refusal(() => parse('INPUT(a)\n'))).toMatch(/no checkpoint/);
  });
});

describe('shards', () => {
  const shard = (file: string, index: number, more = {}) =>
    parseShard(
      JSON.stringify({ shard: { formatVersion: 1, command: 'faults', job: 'j', index, count: 3, ...more } }),
      file,
    );
  const [a, b, c] = [shard('a', 1), shard('b', 2), shard('c', 3)];

  it('are put in order', () => {
    expect(completeSet([c, a, b])).toEqual([a, b, c]);
  });

  it('are refused by name if one is missing, repeated or foreign', () => {
    expect(refusal(() => completeSet([a, c]))).toBe('missing shards: 2/3');
    expect(refusal(() => completeSet([a, b, c, shard('d', 2)]))).toBe(
      'd: shard 2/3 is repeated; b has it too',
    );
    expect(refusal(() => completeSet([shard('d', 1, { job: 'k' }), b, c]))).toMatch(
      /^d: shard 1\/3 is of another job than b/,
    );
  });

  it.each([
    ['', /empty/],
    ['{"total":', /cut short/],
    ['null', /no key "shard"/],
    ['{"error":"x"}', /the run failed/],
    ['{"shard":{"formatVersion":2}}', /format version 2/],
    ['{"shard":{"formatVersion":1,"command":"a","job":"j","index":4,"count":3}}', /damaged/],
  ])('are not read from %j', (text, cause) => {
    expect(refusal(() => parseShard(text, 'f'))).toMatch(cause);
  });
});
