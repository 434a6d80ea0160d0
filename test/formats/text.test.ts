import { describe, expect, it } from 'vitest';
import { decodeText } from '../../src/formats/text.js';
import { read, refusal } from './helpers.js';

const TEXT = '# größe\nINPUT(a)\n';

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(TEXT, 'latin1')],
    ['CRLF and a DOS end mark', Buffer.from(`${TEXT.replaceAll('\n', '\r\n')}\x1a`)],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes, 'f')).toBe(TEXT);
  });

  it('names a compressed file as such', () => {
    expect(refusal(() => decodeText(Uint8Array.of(0x1f, 0x8b, 8), 'f'))).toContain('gzip');
  });
});

it.each(['bench', 'blif'])('a .%s file of comments is no circuit', (extension) => {
  expect(refusal(() => read(extension, ' # nothing\n\n'))).toContain('holds no circuit');
});
