import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, tempFolder } from '../support/cli.js';

const SPEC = 'circuits/edge-detector.bench';
const IMPL = 'circuits/edge-detector.retimed.bench';

async function json(args) {
  const { code, stdout } = await runCli([...args, '--json']);
  return { code, ...JSON.parse(stdout) };
}

test('a proof has the smallest delay, and a certificate that check accepts', async () => {
  const certificate = join(tempFolder(), 'proof.cert');
  expect(await json(['replace', SPEC, IMPL, '--certificate', certificate])).toMatchObject({
    code: 0,
    formatVersion: 1,
    verdict: 'proved',
    delay: 1,
    smallerDelays: 'refuted',
  });
  expect(await json(['check', certificate, SPEC, IMPL])).toMatchObject({ code: 0, valid: true, delay: 1 });
});

test('a refutation shows the power-up state and the response, and writes no certificate', async () => {
  const certificate = join(tempFolder(), 'proof.cert');
  const { code, stdout } = await runCli([
    'replace',
    SPEC,
    IMPL,
    '--max-delay',
    '0',
    '--certificate',
    certificate,
  ]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^refuted: .* at delay 0\.[^]*IMPL powers up in sample=[^]*No state of SPEC/);
  expect(existsSync(certificate)).toBe(false);
});

test('check accepts a witness, and no altered one', async () => {
  const result = await json(['replace', SPEC, IMPL, '--max-delay', '0']);
  expect(result).toMatchObject({ code: 1, verdict: 'refuted', delay: 0 });
  const file = join(tempFolder(), 'witness.json');
  const check = (changes, delay = 0) => {
    writeFileSync(
      file,
      JSON.stringify({ ...result, delay, counterexample: { ...result.counterexample, ...changes } }),
    );
    return json(['check', file, SPEC, IMPL]);
  };
  expect(await check({})).toMatchObject({ code: 0, valid: true, kind: 'replace', delay: 0 });

  const run = { powerUp: { sample: 0, rose: 0, fell: 0 }, inputs: [{ line: 0 }] };
  const untrue = await check({ ...run, outputs: [{ rose: 1, fell: 1 }] });
  expect(untrue).toMatchObject({ code: 1, failure: expect.stringContaining('of IMPL is not what it says') });
  const harmless = await check({ ...run, outputs: [{ rose: 0, fell: 0 }] });
  expect(harmless).toMatchObject({ code: 1, failure: expect.stringContaining('some state of SPEC') });
  expect(await check({ warmUp: [{ line: 0 }] }, 1)).toMatchObject({ code: 1 });
  expect(await check({}, 1)).toMatchObject({ code: 2 });
  expect(await check({ powerUp: { sample: 0 } })).toMatchObject({ code: 2 });
});

test('--map pairs renamed ports, for check too', async () => {
  const folder = tempFolder({
    'impl.bench': readFileSync(IMPL, 'utf8').replaceAll('line', 'pin').replaceAll('rose', 'up'),
    ports: 'line pin\nrose up\n',
  });
  const pair = [SPEC, join(folder, 'impl.bench'), '--map', join(folder, 'ports')];
  const witness = join(folder, 'witness.json');
  writeFileSync(witness, (await runCli(['replace', ...pair, '--max-delay', '0', '--json'])).stdout);
  expect(await json(['check', witness, ...pair])).toMatchObject({ code: 0, valid: true });
});

test('a negative delay is a usage error', async () => {
  const { code, stderr } = await runCli(['replace', SPEC, IMPL, '--max-delay=-1']);
  expect(code).toBe(2);
  expect(stderr).toContain('--max-delay takes a whole number');
});

test('equiv points here when two resetless files differ only by their start', async () => {
  const { code, stdout } = await runCli(['equiv', SPEC, IMPL, '--init', 'unknown']);
  expect(code).toBe(1);
  expect(stdout).toContain('seqsat replace');
});
