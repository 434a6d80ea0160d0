/** A report: one file that holds all it needs, and may load nothing. */
import { sha256 } from '@noble/hashes/sha2.js';
import type { Shard } from '../../core/job.js';
import { base64Of } from './base64.js';
import type { Content, Html } from './markup.js';
import { html } from './markup.js';
import { STYLE } from './style.js';
import { runTables } from './table-script.js';

const FORMAT_VERSION = 1;
/** A total of more characters is set smaller. */
const LONG_VALUE = 13;

/** Also a class, which sets `--tone`, and a colour, such as `var(--good)`. */
export type Tone = 'good' | 'bad' | 'open' | 'plain';

export interface Page {
  readonly tone: Tone;
  /** The verdict, in one line. */
  readonly headline: string;
  /** What the verdict means, in a sentence or two. */
  readonly lead?: Content;
  readonly body: Content;
  /** Rules beyond those of style.ts. Never made from input. */
  readonly style?: string;
}

/** What every report tells of its run. */
interface Run {
  readonly command: string;
  readonly files: readonly string[];
  readonly shard?: Shard;
  readonly assumptions: readonly string[];
  /** As the terminal shows it. */
  readonly text: string;
}

export function section(title: string, about: Content, ...content: readonly Content[]): Html {
  return html`<section>
    <h2>${title}</h2>
    ${about !== undefined && html`<p class="about">${about}</p>`} ${content}
  </section>`;
}

export interface Total {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
  readonly tone?: Tone;
}

export function totals(list: readonly Total[]): Html {
  const items = list.map(
    ({ label, value, note, tone }) =>
      html`<div class="${tone ?? ''}">
        <dt>${label}</dt>
        <dd class="${value.length > LONG_VALUE && 'long'}">${value}</dd>
        ${note !== undefined && html`<dd class="note">${note}</dd>`}
      </div>`,
  );
  return html`<dl class="totals">${items}</dl>`;
}

/** For a drawing, which scrolls if the page is too narrow for it. */
export function figure(drawing: Content, caption?: Content): Html {
  return html`<figure>
    <div class="scrolls">${drawing}</div>
    ${caption !== undefined && html`<figcaption>${caption}</figcaption>`}
  </figure>`;
}

export function legend(entries: readonly (readonly [tone: Tone, meaning: string])[]): Html {
  return html`<span class="legend"
    >${entries.map(([tone, meaning]) => html`<span class="${tone}">${meaning}</span>`)}</span
  >`;
}

export function formatPage(page: Page, { command, files, shard, assumptions, text }: Run): string {
  const script = `(${runTables.toString()})();`;
  const digest = base64Of(sha256(new TextEncoder().encode(script)));
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${digest}'; base-uri 'none'; form-action 'none'`;
  const head = html`<meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="seqsat-report-version" content="${FORMAT_VERSION}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <link rel="icon" href="data:," />
    <title>seqsat ${command} ${files.join(' ')}: ${page.headline}</title>`;
  const main = html`<main>
    <header class="${page.tone}">
      <p class="run"><b>seqsat ${command}</b> ${files.join(' ')}</p>
      <h1>${page.headline}</h1>
      ${page.lead !== undefined && html`<p>${page.lead}</p>`}
      ${shard && html`<p><b>This is about shard ${shard.index}/${shard.count} alone.</b></p>`}
      ${assumptions.map((assumption) => html`<p><b>Assumed:</b> ${assumption}</p>`)}
    </header>
    ${page.body}
    <details>
      <summary>The terminal's output</summary>
      <pre class="scrolls">${text}</pre>
    </details>
  </main>`;
  return [
    '<!doctype html>\n<html lang="en">\n<head>',
    head.markup,
    `<style>${STYLE}${page.style ?? ''}</style>\n</head>\n<body>`,
    main.markup,
    `<script>${script}</script>\n</body>\n</html>\n`,
  ].join('\n');
}
