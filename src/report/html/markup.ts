/** Markup is made by the `html` template alone, which escapes all else. So a name can only ever be text. */

class Html {
  constructor(readonly markup: string) {}
}
export type { Html };

/** `undefined` and `false` leave nothing. */
export type Content = Html | string | number | bigint | undefined | false | readonly Content[];

function markupOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('');
  return String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Also for SVG. A value may stand in text or in a quoted attribute. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  const fixed = parts.map((part) => part.replace(/\n\s*/g, '\n'));
  return new Html(fixed.reduce((markup, part, index) => markup + markupOf(values[index - 1]) + part));
}
