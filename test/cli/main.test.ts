import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ROOT, runCli, startCli, tempFolder, type RunningCli } from '../support/cli.js';

/** Copies part of the project and returns the copy's folder. */
function copyOf(...entries: string[]): string {
  const folder = tempFolder();
  for (const entry of entries) cpSync(join(ROOT, entry), join(folder, entry), { recursive: true });
  return folder;
}

/** The real frame around the commands of mock-commands.js. */
let mockFolder: string;

beforeAll(() => {
  const folder = (mockFolder = mkdtempSync(join(tmpdir(), 'seqsat-')));
  for (const entry of ['package.json', 'bin', 'dist'])
    cpSync(join(ROOT, entry), join(folder, entry), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  cpSync(join(ROOT, 'test/cli/mock-commands.js'), join(folder, 'dist/commands/index.js'));
  writeFileSync(
    join(folder, 'dist/bundle/main.js'),
    "exports.main = async (argv) => (await import('../cli/main.js')).main(argv);",
  );
  return () => rmSync(folder, { recursive: true });
});

const startMock = (...args: string[]): RunningCli =>
  startCli(args, { script: join(mockFolder, 'bin/seqsat.js') });

const runMock = (...args: string[]) => startMock(...args).result;

describe('arguments', () => {
  test('--help lists the commands, and --version gives the version of the package', async () => {
    const help = await runCli(['--help']);
    expect(help).toMatchObject({ code: 0, stderr: '' });
    expect(help.stdout).toContain('seqsat sat <file>');
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(await runCli(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  });

  test("a command's help shows its files, options and examples", async () => {
    const { code, stdout } = await runMock('echo', '--help');
    expect(code).toBe(0);
    for (const part of ['Any file', '--max-depth', '--timeout', 'An example']) expect(stdout).toContain(part);
  });

  test('defaults arrive, and a file name stays text', async () => {
    const { stdout } = await runMock('echo', '1e3', '--json');
    expect(JSON.parse(stdout)).toMatchObject({ file: '1e3', quiet: false, init: 'declared', seed: 1 });
  });

  test('flags arrive typed and in camel case, and the last of a repeated flag wins', async () => {
    const flags = '--json --timeout 1e9 --init zero --seed 5 --seed 1 --max-depth 4'.split(' ');
    const { stdout } = await runMock('echo', 'a', ...flags);
    expect(JSON.parse(stdout)).toMatchObject({ timeout: 1e9, init: 'zero', seed: 1, maxDepth: 4 });
  });

  test.each([
    ['', 'No command given'],
    ['eco a', 'Did you mean echo?'],
    ['frobnicate', 'frobnicate'],
    ['echo', 'Usage: seqsat echo <file>'],
    ['echo -', '<file> must name a file'],
    ['echo a b', 'Unknown argument: b'],
    ['echo --jsn a', 'Did you mean --json?'],
    ['echo a --max 3', 'Did you mean --max-depth?'],
    ['echo a --fast', 'Unknown argument: fast'],
    ['echo a --timeout', 'timeout'],
    ['echo a --timeout 5m', '--timeout takes a number of seconds above 0, not "5m"'],
    ['echo a --timeout 0', '--timeout takes'],
    ['echo a --seed 1.5', '--seed takes a whole number'],
    ['echo a --init ones', '"declared", "zero", "unknown"'],
    ['echo a --max-depth deep', '--max-depth takes a number'],
  ])('"%s" is a usage error', async (line, complaint) => {
    const { code, stdout, stderr } = await runMock(...line.split(' ').filter(Boolean));
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain(complaint);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('a usage error under --json is one object', async () => {
    const { code, stdout } = await runCli(['sat', '--json']);
    expect(code).toBe(2);
    expect(JSON.parse(stdout).error).toContain('Usage: seqsat sat <file>');
  });
});

describe('endings', () => {
  test('the result goes to stdout, and remarks go to stderr unless --quiet', async () => {
    expect(await runMock('echo', 'a')).toEqual({ code: 1, stdout: 'refuted\n', stderr: 'a remark\n' });
    expect(await runMock('echo', 'a', '--quiet')).toEqual({ code: 1, stdout: 'refuted\n', stderr: '' });
  });

  test('bad input is 2, with its place and no stack trace', async () => {
    const { code, stdout, stderr } = await runMock('reject', '--json');
    const error = 'a.bench:7: unknown gate\nUse another.';
    expect({ code, stderr }).toEqual({ code: 2, stderr: `seqsat: ${error}\n` });
    expect(JSON.parse(stdout)).toEqual({ error, file: 'a.bench', line: 7 });
  });

  test.each(['crash', 'die', 'forget'])('a command that ends by "%s" is 4', async (command) => {
    const { code, stdout, stderr } = await runMock(command, '--json');
    expect(code).toBe(4);
    expect(stderr).toContain('internal error');
    expect(JSON.parse(stdout).error).toContain('internal error');
  });

  test('a missing build is 4, with advice', async () => {
    const script = join(copyOf('package.json', 'bin'), 'bin/seqsat.js');
    const { code, stderr } = await runCli(['--help'], { script });
    expect(code).toBe(4);
    expect(stderr).toContain('npm ci');
  });

  test.each(['stop', 'hoard'])('running out of memory by "%s" is undecided', async (command) => {
    vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=64');
    onTestFinished(() => void vi.unstubAllEnvs());
    const { code, stdout } = await runMock(command, '--json');
    expect(code).toBe(3);
    expect(JSON.parse(stdout)).toEqual({ verdict: 'undecided', stopped: 'memory' });
  });
});

describe('stopping', () => {
  test('--timeout gives the partial result', async () => {
    expect(await runMock('poll', '--timeout', '2')).toMatchObject({ code: 3, stdout: 'partial: timeout\n' });
  });

  test('a command that has stopped gets the time to hand in its results', async () => {
    expect(await runMock('slowToWrite', '--timeout', '2')).toMatchObject({
      code: 3,
      stdout: 'all that was proved\n',
    });
  });

  test('--timeout ends a command that never looks at its budget', async () => {
    const { code, stdout } = await runMock('hang', '--timeout', '0.2', '--json');
    expect(code).toBe(3);
    expect(JSON.parse(stdout)).toEqual({ verdict: 'undecided', stopped: 'timeout' });
  });

  test.each([
    ['SIGINT', 'poll', 'partial: cancelled\n'],
    ['SIGTERM', 'poll', 'partial: cancelled\n'],
    ['SIGINT', 'hang', 'undecided: the run was cancelled before there was a result\n'],
  ] as const)('%s ends "%s"', async (signal, command, stdout) => {
    const { child, result } = startMock(command);
    await once(child.stderr, 'data');
    child.kill(signal);
    expect(await result).toMatchObject({ code: 3, stdout });
  });
});

describe('pipes', () => {
  test('a slow reader gets the whole result', async () => {
    const { child, result } = startMock('long');
    await once(child.stdout, 'data');
    child.stdout.pause();
    await sleep(500);
    child.stdout.resume();
    const { code, stdout } = await result;
    expect({ code, length: stdout.length }).toEqual({ code: 0, length: 3_000_001 });
  });

  test('a reader that leaves early changes nothing', async () => {
    const { child, result } = startMock('long');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await result).toMatchObject({ code: 0, stderr: '' });
  });
});
