/// <reference lib="dom" />
/**
 * Runs in the page, which gets the text of `runTables`: so that may use nothing from outside itself.
 * Only the rows in view become elements.
 */
export function runTables(): void {
  /** In pixels, as style.ts makes them. */
  const ROW_HEIGHT = 30;
  const CELL_PADDING = 24;
  const LETTER_WIDTH = 7.9;
  const ROWS_IN_VIEW = 16;
  /** Below the tallest element of every browser. With more rows, a pixel stands for more of a row. */
  const MAX_HEIGHT = 8_000_000;

  function part<T extends Element>(root: Element, selector: string, type: new () => T): T {
    const found = root.querySelector(selector);
    if (found instanceof type) return found;
    throw new Error(`the table has no ${selector}`);
  }

  function unpack(base64: string): Promise<string> {
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).text();
  }

  function linesOf(text: string): string[] {
    return text.split('\n').slice(0, -1);
  }

  function cellAt(line: string, column: number): string {
    let start = 0;
    for (let skipped = 0; skipped < column; skipped++) start = line.indexOf('\t', start) + 1;
    return line.slice(start, line.indexOf('\t', start));
  }

  /** A word matches anywhere and in any case. In quotes, it has to be a whole name as it is written. */
  function patternOf(word: string): RegExp {
    const whole = /^"(.+)"$/.exec(word)?.[1];
    const literal = (whole ?? word).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    if (whole === undefined) return new RegExp(literal, 'i');
    return new RegExp(`(?:^|[\\s!="']|->)${literal}(?=[\\s@"]|->)`);
  }

  /** Neighbouring paths, and names in a hierarchy, begin alike: so it is the middle that goes. */
  function shortened(text: string, room: number): string {
    if (text.length <= room) return text;
    const head = Math.floor(room / 3);
    return `${text.slice(0, head)}…${text.slice(head + 1 - room)}`;
  }

  function menuOf(header: HTMLElement, lines: readonly string[], column: number): HTMLSelectElement {
    const values = new Set<string>();
    for (const line of lines) values.add(cellAt(line, column));
    values.delete('');
    const menu = document.createElement('select');
    menu.ariaLabel = header.innerText;
    menu.add(new Option(`${header.innerText}: any`, ''));
    const sorted = [...values].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    for (const value of sorted) menu.add(new Option(value, value));
    return menu;
  }

  async function run(root: HTMLElement): Promise<void> {
    const search = part(root, 'input', HTMLInputElement);
    const status = part(root, 'output', HTMLOutputElement);
    const view = part(root, '.window', HTMLElement);
    const track = part(view, 'div', HTMLElement);
    const body = part(view, 'tbody', HTMLTableSectionElement);
    const chosen = part(root, '.chosen', HTMLElement);
    const headers = [...view.querySelectorAll('th')];
    const tones = headers.map(
      ({ dataset }) => new Map(JSON.parse(dataset.tones ?? '[]') as [string, string][]),
    );
    status.value = 'Loading…';
    const lines = linesOf(await unpack(root.dataset.rows ?? ''));
    const menus = headers.flatMap((header, column) =>
      header.dataset.menu === 'true' ? [{ column, menu: menuOf(header, lines, column) }] : [],
    );
    status.before(...menus.map(({ menu }) => menu));
    let matches = lines;

    function addRow(line: string, rooms: readonly number[]): void {
      const row = body.insertRow();
      const cells = line.split('\t');
      headers.forEach(({ className }, column) => {
        const cell = row.insertCell();
        cell.textContent = shortened(cells[column], rooms[column]);
        cell.className = tones[column].get(cells[column]) ?? className;
      });
      row.onclick = () => {
        chosen.textContent = headers
          .flatMap(({ innerText }, column) => (cells[column] === '' ? [] : `${innerText}: ${cells[column]}`))
          .join('\n');
      };
    }

    function draw(): void {
      const range = view.scrollHeight - view.clientHeight;
      const hidden = Math.max(0, matches.length - ROWS_IN_VIEW);
      // Zoom can leave the last position a fraction of a pixel short.
      const share = view.scrollTop > 0 && view.scrollTop > range - 1 ? 1 : view.scrollTop / (range || 1);
      const first = Math.round(hidden * Math.max(0, share));
      const rooms = headers.map(({ className, clientWidth }) =>
        className === 'name'
          ? Math.max(8, Math.floor((clientWidth - CELL_PADDING) / LETTER_WIDTH))
          : Infinity,
      );
      body.replaceChildren();
      for (const line of matches.slice(first, first + ROWS_IN_VIEW)) addRow(line, rooms);
      const [from, to, found, all] = [first + 1, first + body.rows.length, matches.length, lines.length].map(
        (amount) => amount.toLocaleString('en'),
      );
      const shown = matches.length === 0 ? 'No rows' : `${from}–${to} of ${found}`;
      status.value = matches.length === lines.length ? shown : `${shown} (${all} in all)`;
    }

    function filter(): void {
      const patterns = (search.value.match(/"[^"]+"|\S+/g) ?? []).map(patternOf);
      matches = patterns.reduce((left, pattern) => left.filter((line) => pattern.test(line)), lines);
      for (const { column, menu } of menus) {
        const { value } = menu;
        if (value !== '') matches = matches.filter((line) => cellAt(line, column) === value);
      }
      track.style.height = `${Math.min(MAX_HEIGHT, (matches.length + 1) * ROW_HEIGHT + 1)}px`;
      view.scrollTop = 0;
      draw();
    }

    view.style.maxHeight = `${(ROWS_IN_VIEW + 1) * ROW_HEIGHT + 3}px`;
    view.addEventListener('scroll', draw);
    window.addEventListener('resize', draw);
    root.addEventListener('input', filter);
    filter();
    root.dataset.ready = 'true';
  }

  for (const root of document.querySelectorAll<HTMLElement>('.searchable')) void run(root);
}
