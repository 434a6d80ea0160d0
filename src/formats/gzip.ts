/** Unpacks gzip within a bound on the result, and checks its sums. */
import CRC32 from 'crc-32';
import { Gunzip } from 'fflate';
import { InputError } from '../core/errors.js';

/** The largest file read, packed or unpacked. It keeps the text within the engine's limit on a string's length. */
export const MAX_FILE_BYTES = 500 * 2 ** 20;

/** A slice unpacks to at most a thousand times its size. */
const SLICE_BYTES = 1 << 14;
/** A sum and a length end each member of an archive. */
const TRAILER_BYTES = 8;

/** `bytes` itself if it is not packed. */
export function unpacked(bytes: Uint8Array, file: string): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // The first pass keeps nothing, so an archive that is too large costs no memory.
  let size = 0;
  const ends = inflate(bytes, file, ({ length }) => {
    size += length;
    if (size <= MAX_FILE_BYTES) return;
    const reason = `unpacked, the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`;
    throw new InputError(reason, 'Split it, or store the circuit as binary AIGER.', { file });
  });
  const result = new Uint8Array(size);
  let filled = 0;
  inflate(bytes, file, (piece) => {
    result.set(piece, filled);
    filled += piece.length;
  });

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let start = 0;
  for (const end of ends) {
    if (end < TRAILER_BYTES || end > bytes.length) throw damaged(file);
    const member = result.subarray(start, (start += view.getUint32(end - 4, true)));
    if (CRC32.buf(member) !== view.getInt32(end - TRAILER_BYTES, true)) throw damaged(file);
  }
  if (start !== size) throw damaged(file);
  return result;
}

/** Returns where each member ends. */
function inflate(bytes: Uint8Array, file: string, take: (piece: Uint8Array) => void): number[] {
  const ends: number[] = [];
  const stream = new Gunzip(take);
  stream.onmember = (offset): void => void ends.push(offset);
  try {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES)
      stream.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file);
  }
  return [...ends, bytes.length];
}

function damaged(file: string): InputError {
  return new InputError('the gzip archive is damaged or cut short', 'Copy or pack the file again.', { file });
}
