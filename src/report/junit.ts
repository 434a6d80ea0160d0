/** Verdicts as JUnit XML. What is undecided is an error, because CI servers let a skipped test pass. */
import type { Verdict } from '../core/types.js';
import type { TargetVerdict } from './proofs/targets.js';

const JUNIT_VERSION = 1;
const ELEMENTS = { refuted: 'failure', undecided: 'error' };

/** XML has no way to hold most control characters, so those are spelled out. */
function escaped(text: string): string {
  return text
    .replace(
      /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (sign) => `\\u{${sign.charCodeAt(0).toString(16)}}`,
    )
    .replace(/[&<>"\t\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** `text` is the terminal's output. */
export function* formatJunit(
  suite: string,
  targets: readonly TargetVerdict[],
  text: string,
): Generator<string> {
  const amount = (wanted: Verdict): number => targets.filter(({ verdict }) => verdict === wanted).length;
  const totals = `tests="${targets.length}" failures="${amount('refuted')}" errors="${amount('undecided')}"`;
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${totals}>\n`;
  yield `  <testsuite name="${escaped(suite)}" ${totals} skipped="0">\n`;
  yield `    <properties><property name="formatVersion" value="${JUNIT_VERSION}"/></properties>\n`;
  for (const { name, verdict, finding } of targets) {
    const opening = `    <testcase classname="${escaped(suite)}" name="${escaped(name)}"`;
    const message = escaped(`${verdict}: ${finding}`);
    if (verdict === 'proved') yield `${opening}/>\n`;
    else yield `${opening}><${ELEMENTS[verdict]} type="${verdict}" message="${message}"/></testcase>\n`;
  }
  yield `    <system-out>${escaped(text)}</system-out>\n  </testsuite>\n</testsuites>\n`;
}
