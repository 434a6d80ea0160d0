import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';

/** Resolves only if the process ends by itself. In the project's folder, `seqsat` is the package itself. */
function node(flags: readonly string[], code: string, NODE_OPTIONS = '') {
  const env = { ...process.env, NODE_OPTIONS };
  return promisify(execFile)(process.execPath, [...flags, '-e', code], { cwd: ROOT, env });
}

const PROVE = `prove('INPUT(a)\\nOUTPUT(y)\\ny = XOR(a, a)', { timeout: 1e5 }).then(({ json }) => console.log(json.verdict))`;
const ONLY_ON_MAIN = `data:text/javascript,import{isMainThread}from'node:worker_threads';if(!isMainThread)throw(1)`;

test.each([
  ['by require', [], `require('seqsat').${PROVE}`, ''],
  [
    'with a loader',
    ['--import', ONLY_ON_MAIN],
    `import { prove } from 'seqsat'; ${PROVE}`,
    '--input-type=module',
  ],
])('it works %s', async (_, flags, code, options) => {
  expect(await node(flags, code, options)).toEqual({ stdout: 'proved\n', stderr: '' });
});

test('it installs no handler, prints nothing, and leaves no thread, also after using helpers', async () => {
  const code = `
    const handlers = () => process.eventNames().map((name) => [String(name), process.listenerCount(name)]).join();
    let [started, alive] = [0, 0];
    process.on('worker', (worker) => { started++; alive++; worker.prependListener('exit', () => alive--); });
    const before = handlers();
    const { faults } = await import('seqsat');
    const afterImport = handlers();
    const gates = Array.from({ length: 1500 }, (_, i) => 'INPUT(a#)\\nINPUT(b#)\\nOUTPUT(y#)\\ny# = AND(a#, b#)'.replaceAll('#', i));
    const { json } = await faults(gates.join('\\n'), { jobs: 2 });
    console.log(before === afterImport, before === handlers(), started, alive, json.testable);`;
  expect(await node(['--input-type=module'], code)).toEqual({ stdout: 'true true 2 0 6000\n', stderr: '' });
});

test('the examples of docs/api.md print what their comments say', async () => {
  const page = readFileSync(join(ROOT, 'docs/api.md'), 'utf8');
  const examples = [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  expect(examples.length).toBeGreaterThan(0);
  for (const code of examples) {
    const expected = [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
    expect(await node(['--input-type=module'], code)).toEqual({ stdout: expected.join(''), stderr: '' });
  }
});
