import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';

const hasBash = spawnSync('bash', ['-c', 'type mapfile compgen']).status === 0;

it.skipIf(!hasBash)('bash completes a command, a flag and a value', () => {
  const script = `
    seqsat() { "$NODE" "$BIN" "$@"; }
    eval "$(seqsat completion)"
    tab() { COMP_WORDS=(seqsat "$@") COMP_CWORD=$#; _seqsat_yargs_completions; echo "\${COMPREPLY[*]}"; }
    tab fa; tab equiv --cer; tab equiv a b --init z`;
  const env = { ...process.env, SHELL: 'bash', NODE: process.execPath, BIN: join(ROOT, 'bin/seqsat.js') };
  expect(spawnSync('bash', ['-c', script], { env, encoding: 'utf8' }).stdout).toBe(
    'facts faults\n--certificate\nzero\n',
  );
});
