// Compiles the kernel and wraps its bytes in a module, so that it loads without a file system.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];
// Function names cost a few kilobytes and make profiles readable.
flags.push('--debug');

// A decorator on a function is no TypeScript, so the source has it in a comment that ESLint and Prettier accept.
function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline\b/gm, '@inline') : null;
}

let binary;
const { error } = await asc.main([here('index.ts'), '--outFile', 'kernel.wasm', ...flags], {
  stderr: process.stderr,
  readFile,
  writeFile: (name, contents) => {
    if (name.endsWith('.wasm')) binary = contents;
  },
});
if (error) process.exit(1);

writeFileSync(
  here('../src/kernel/bytes.generated.ts'),
  `export const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
