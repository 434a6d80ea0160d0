import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

// The files below do not exist, so they have no types.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

async function complaints(filePath: string, code: string): Promise<string> {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message).join('\n');
}

test.each([
  ['src/sat/a.ts', "import '../cnf/b.js';", 'src/sat/ may import only from'],
  ['src/core/a.ts', "export type { B } from '../kernel/b.js';", 'src/core/ may import only from core.'],
  ['src/prove/pdr/a.ts', "import '../../equiv/b.js';", 'src/prove/ may import only from'],
  ['src/report/a.ts', "await import('../cli/b.js');", 'src/report/ may import only from'],
  ['src/sim/a.ts', "export type A = import('../mine/b.js').B;", 'src/sim/ may import only from'],
  ['src/evidence/a.ts', "import '../prove/model.js';", 'none of the engines'],
  ['src/evidence/a.ts', "await import('../sim/parallel.js');", 'none of the engines'],
  ['src/evidence/a.ts', "import '../cli/files.js';", 'none of the engines'],
  ['src/sim/a.ts', "import '../index.js';", 'src/sim/ may import only from'],
  ['src/index.ts', "export * from './cli/main.js';", 'does not depend on the command line'],
  ['src/formats/a.ts', "import 'node:fs';", 'belong in src/cli/'],
  ['src/formats/a.ts', "await import('fs/promises');", 'belong in src/cli/'],
  ['src/equiv/a.ts', 'process.exit(0);', 'belong in src/cli/'],
  ['src/commands/a.ts', "import '../node/disk.js';", 'src/commands/ may import only from'],
  ['src/library/a.ts', "import 'node:os';", 'belong in src/cli/ and src/node/'],
  ['src/library/a.ts', "import '../node/disk.js';", 'only through node/host.js'],
  ['src/node/a.ts', "import '../cli/b.js';", 'src/node/ may import only from'],
  ['src/report/a.ts', 'export const a = document.title;', "'document' is not defined"],
  ['src/extra/a.ts', 'export const a = 1;', 'a place in LAYERS'],
])('%s may not say %s', async (file, code, complaint) => {
  expect(await complaints(file, code)).toContain(complaint);
});

test.each([
  ['src/cnf/a.ts', "import '../sat/b.js'; import './c.js'; await import('../core/d.js');"],
  ['src/cli/a.ts', "import '../report/b.js'; import 'node:fs'; process.exit(0);"],
  ['src/evidence/a.ts', "import '../problem/b.js'; import '../facts/file.js'; import './c.js';"],
  ['src/node/a.ts', "import '../threads/b.js'; import 'node:fs'; process.exit(0);"],
  ['src/library/a.ts', "import '../node/host.js';"],
  ['src/index.ts', "export * from './equiv/b.js';"],
])('%s may say %s', async (file, code) => {
  expect(await complaints(file, code)).toBe('');
});
