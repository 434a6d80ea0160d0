/** The checkpoint file: a header, then a record on each line, each with a sum that tells whether it is whole. */
import CRC32 from 'crc-32';
import { InputError } from '../core/errors.js';
import { decodeEightBit, encodeText } from './text.js';
import { requireVersion } from './version.js';

const CHECKPOINT_VERSION = 1;

const NEWLINE = 10;
const SUM_LENGTH = 8;

interface Checkpoint {
  /** By kind, the oldest first. */
  readonly records: ReadonlyMap<string, readonly unknown[]>;
  /** Lines that were cut short or altered. */
  readonly damaged: number;
}

export function checkpointHeader(command: string, job: string): string {
  return `seqsat-checkpoint ${CHECKPOINT_VERSION} ${command} ${job}\n`;
}

/** It begins with a line end, which closes whatever an interrupted write has left. */
export function checkpointLine(kind: string, record: unknown): string {
  const json = JSON.stringify([kind, record]);
  return `\n${sumOf(encodeText(json))} ${json}`;
}

function sumOf(bytes: Uint8Array): string {
  return (CRC32.buf(bytes) >>> 0).toString(16).padStart(SUM_LENGTH, '0');
}

/** Throws `InputError` unless the file is a checkpoint of this very job. */
export function parseCheckpoint(bytes: Uint8Array, file: string, command: string, job: string): Checkpoint {
  const lines: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) {
    const found = bytes.indexOf(NEWLINE, start);
    const end = found < 0 ? bytes.length : found;
    lines.push(bytes.subarray(start, bytes[end - 1] === 13 ? end - 1 : end));
    start = end + 1;
  }
  const [mark, version, ownCommand, ownJob] = decodeEightBit(lines.at(0)?.subarray(0, 200) ?? bytes).split(
    ' ',
  );
  const refusal = (reason: string, advice: string): InputError => new InputError(reason, advice, { file });
  if (mark !== 'seqsat-checkpoint' || !/^\d+$/.test(version))
    throw refusal(
      'the file is no checkpoint',
      'Name a new file for --checkpoint. This one is left as it is.',
    );
  requireVersion(version, CHECKPOINT_VERSION, { file });
  if (ownCommand !== command || ownJob !== job)
    throw refusal(
      'the checkpoint is of another job: the command, a circuit, an option or the shard differs',
      'Repeat the first command line, or name a new file.',
    );

  const records = new Map<string, unknown[]>();
  let damaged = 0;
  for (const line of lines.slice(1).filter(({ length }) => length > 0)) {
    const json = line.subarray(SUM_LENGTH + 1);
    if (json.length === 0 || decodeEightBit(line.subarray(0, SUM_LENGTH)) !== sumOf(json)) {
      damaged++;
      continue;
    }
    const [kind, record] = JSON.parse(decodeEightBit(json)) as [string, unknown];
    if (!records.has(kind)) records.set(kind, []);
    records.get(kind)?.push(record);
  }
  return { records, damaged };
}
