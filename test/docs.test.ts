// The manual's examples run as they stand, and its links and file names lead somewhere.
// A `console` block has to print what it shows. A `shell` block names files that the reader supplies, and is not run.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { COMMANDS } from '../src/commands/index.js';
import { ROOT, tempFolder } from './support/cli.js';

const PAGES = ['README.md', 'circuits/README.md', 'bench/README.md']
  .concat(readdirSync(join(ROOT, 'docs')).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])))
  .map((page) => ({ page, text: readFileSync(join(ROOT, page), 'utf8') }));

function examplesOf(text: string): { line: string; output?: string }[] {
  return Array.from(text.matchAll(/^```(sh|console)\n([^]*?)^```/gm)).flatMap(([, kind, block]) =>
    kind === 'console'
      ? Array.from(block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, line, output]) => ({ line, output }))
      : Array.from(block.matchAll(/^(?:npm ci && )?((?:npx seqsat|printf) .*)/gm), ([, line]) => ({ line })),
  );
}

function shell(line: string, cwd: string): Promise<{ code: unknown; stdout: string; stderr: string }> {
  const env = { ...process.env, NODE: process.execPath, BIN: join(ROOT, 'bin/seqsat.js') };
  return new Promise((resolve) => {
    execFile(
      'sh',
      ['-c', `npx() { shift; "$NODE" "$BIN" "$@"; }\n${line}`],
      { cwd, env },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

it.each(PAGES.filter(({ text }) => examplesOf(text).length > 0))(
  'the examples of $page run',
  async ({ text }) => {
    const cwd = tempFolder();
    symlinkSync(join(ROOT, 'circuits'), join(cwd, 'circuits'));
    for (const { line, output } of examplesOf(text)) {
      const { code, stdout, stderr } = await shell(line, cwd);
      expect(code, `${line}\n${stderr}`).toBe(/^refuted/.test(stdout) ? 1 : /^s SAT/.test(stdout) ? 10 : 0);
      if (output !== undefined) expect(stdout, line).toBe(output);
    }
  },
);

it.each(PAGES)('the links and paths of $page exist', ({ page, text }) => {
  const dead = Array.from(text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).filter(
    ([, file, anchor]) => {
      const target = file === '' ? join(ROOT, page) : join(ROOT, dirname(page), file);
      if (!existsSync(target) || anchor === undefined) return !existsSync(target);
      return !Array.from(readFileSync(target, 'utf8').matchAll(/^#+ (.*)/gm)).some(
        ([, title]) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-') === anchor,
      );
    },
  );
  const missing = Array.from(text.matchAll(/`((?:src|test|wasm|scripts)\/[\w./-]*)`/g)).filter(
    ([, path]) => !existsSync(join(ROOT, path)),
  );
  expect([...dead, ...missing].map(([found]) => found)).toEqual([]);
});

it.each(COMMANDS)(
  '$name has examples for --help, and the manual names its flags',
  ({ name, examples, options }) => {
    expect(examples.filter(([line]) => line.startsWith(`seqsat ${name} `))).not.toEqual([]);
    const manual = PAGES.map(({ text }) => text).join('\n');
    const isNamed = ([flag, { alias }]) =>
      manual.includes(`--${flag}`) || (alias && manual.includes(`\`-${alias} `));
    expect(
      Object.entries(options)
        .filter((option) => !isNamed(option))
        .map(([flag]) => flag),
    ).toEqual([]);
  },
);
