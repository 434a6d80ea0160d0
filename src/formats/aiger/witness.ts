/** The witness format of AIGER 1.9 (Biere, Heljanko and Wieringa, 2011): results, and a trace for each failure. */
import { InputError } from '../../core/errors.js';
import type { Bit, Ternary, Verdict } from '../../core/types.js';
import { count } from '../../core/words.js';
import { excerpt, forEachLine } from '../text.js';

interface AigerTrace {
  readonly verdict: 'refuted';
  /** Indices of bad-state properties. Each is 1 in some cycle. */
  readonly properties: readonly number[];
  /** By latch. */
  readonly start: readonly Bit[];
  /** By cycle, then by input. */
  readonly inputs: readonly (readonly Bit[])[];
}

export type AigerResult =
  AigerTrace | { readonly verdict: 'proved' | 'undecided'; readonly properties: readonly number[] };

/** What the reader has to know of the model, because a vector of no values is a blank line. */
interface ModelShape {
  /** By latch: its declared start. */
  readonly inits: readonly Ternary[];
  readonly inputCount: number;
  readonly propertyCount: number;
}

interface Line {
  readonly content: string;
  readonly line: number;
}

/** By status. */
const VERDICTS: readonly Verdict[] = ['proved', 'refuted', 'undecided'];
const OTHER_MODEL = 'Give the model that the trace was made for.';

export function formatAigerWitness(results: readonly AigerResult[]): string {
  const lines = results.flatMap((result) => [
    VERDICTS.indexOf(result.verdict),
    result.properties.map((property) => `b${property}`).join(''),
    ...(result.verdict === 'refuted' ? [result.start, ...result.inputs].map((bits) => bits.join('')) : []),
    '.',
  ]);
  return `${lines.join('\n')}\n`;
}

/** Whether the first line that is neither blank nor a comment is a status. */
export function isAigerWitness(text: string): boolean {
  return /^\d\s*([c#]|$)/.test(/^[^\S\n]*([^\sc#].*)/m.exec(text)?.[1] ?? '');
}

/** An `x` is read as 0, or as the declared start of a latch that has one. */
export function parseAigerWitness(text: string, file: string, shape: ModelShape): AigerResult[] {
  const results: AigerResult[] = [];
  let pending: Line[] = [];
  forEachLine(text, (raw, line) => {
    if (/^\s*[c#]/.test(raw)) return;
    const content = raw.replace(/[c#].*|\s/g, '');
    if (content === '.' && pending.length > 0) {
      results.push(resultOf(pending, file, shape));
      pending = [];
    } else if (content !== '' || pending.length > 0) {
      if (pending.length === 0) verdictOf({ content, line }, file);
      pending.push({ content, line });
    }
  });
  if (pending.length > 0) {
    throw new InputError(
      "the result that begins here has no final '.'",
      "If the file is complete, add a line with only '.'. Otherwise generate it again.",
      { file, line: pending[0].line },
    );
  }
  if (results.length > 0) return results;
  throw new InputError('the file holds no result', 'Check the step that wrote it.', { file });
}

/** The traces of a file that has to have one. */
export function parseAigerTraces(text: string, file: string, shape: ModelShape): AigerTrace[] {
  const results = parseAigerWitness(text, file, shape);
  const traces = results.filter((result) => result.verdict === 'refuted');
  if (traces.length > 0) return traces;
  const verdict = results.every((result) => result.verdict === 'proved') ? 'proved' : 'undecided';
  throw new InputError(
    `the file holds no trace: its verdict is '${verdict}'`,
    'Only a refutation has a trace. The evidence for a proof is its --certificate.',
    { file },
  );
}

function verdictOf({ content, line }: Line, file: string): Verdict {
  if (/^[012]$/.test(content)) return VERDICTS[Number(content)];
  throw new InputError(
    `expected a status, but found ${excerpt(content)}`,
    'A result begins with a line 0 (safe), 1 (a trace follows) or 2 (unknown).',
    { file, line },
  );
}

/** `lines` reach from the status to the line before the dot. */
function resultOf(lines: readonly Line[], file: string, shape: ModelShape): AigerResult {
  const verdict = verdictOf(lines[0], file);
  const second = lines.findIndex(({ content }, index) => index > 0 && content !== '');
  const listed = second < 0 ? { ...lines[0], content: '.' } : lines[second];
  const properties = propertiesOf(listed, file, shape);
  const body = lines.slice(second + 1);
  if (verdict === 'refuted') return { verdict, properties, ...runOf(body, listed, file, shape) };
  const extra = body.find(({ content }) => content !== '');
  if (extra === undefined) return { verdict, properties };
  throw new InputError(`expected '.', but found ${excerpt(extra.content)}`, 'Only status 1 has a trace.', {
    file,
    line: extra.line,
  });
}

function propertiesOf({ content, line }: Line, file: string, { propertyCount }: ModelShape): number[] {
  const refuse = (reason: string, advice: string): never => {
    throw new InputError(reason, advice, { file, line });
  };
  if (/j\d/i.test(content)) {
    refuse('the result is about a justice property', 'Only those about bad states, such as b0, can be read.');
  }
  if (!/^(b\d+)+$/i.test(content)) {
    refuse(`expected properties, but found ${excerpt(content)}`, 'List them after the status, as in b0.');
  }
  const properties = content.slice(1).split(/b/i).map(Number);
  const absent = properties.find((property) => property >= propertyCount);
  if (absent === undefined) return properties;
  return refuse(
    `there is no b${absent}: the model has ${count(propertyCount, 'property', 'properties')}`,
    OTHER_MODEL,
  );
}

/** Blank lines count only where a vector has no values. */
function runOf(
  body: readonly Line[],
  before: Line,
  file: string,
  { inits, inputCount }: ModelShape,
): Pick<AigerTrace, 'start' | 'inputs'> {
  const first = inits.length === 0 ? 0 : body.findIndex(({ content }) => content !== '');
  const vectors = body.slice(first + 1).filter(({ content }) => inputCount === 0 || content !== '');
  const start = first < 0 ? undefined : body.at(first);
  if (start === undefined || vectors.length === 0) {
    throw new InputError(
      'the trace has no input vector',
      'After the properties come a line of start values, blank if there is no latch, and a line for each cycle.',
      { file, line: before.line },
    );
  }
  return {
    start: digitsOf(start, file, inits.length, ['latch', 'latches']).map((digit, latch) =>
      digit === '1' || (digit === 'x' && inits[latch] === 1) ? 1 : 0,
    ),
    inputs: vectors.map((vector) =>
      digitsOf(vector, file, inputCount, ['input', 'inputs']).map((digit) => (digit === '1' ? 1 : 0)),
    ),
  };
}

function digitsOf({ content, line }: Line, file: string, width: number, nouns: [string, string]): string[] {
  const place = { file, line };
  if (!/^[01x]*$/i.test(content)) {
    throw new InputError(`expected a vector, but found ${excerpt(content)}`, 'Use only 0, 1 and x.', place);
  }
  if (content.length === width) return content.toLowerCase().split('');
  const reason = `the line has ${count(content.length, 'value')}, but the model has ${count(width, ...nouns)}`;
  throw new InputError(reason, OTHER_MODEL, place);
}
