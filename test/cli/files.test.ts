import { lstatSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readBytes, readText, writeAtomically } from '../../src/commands/files/access.js';
import { refusal } from '../formats/helpers.js';
import { tempFolder } from '../support/cli.js';

it('explains what the file system refuses', () => {
  const folder = tempFolder();
  expect(refusal(() => readBytes(join(folder, 'absent')))).toMatch(/absent: cannot read.*no such file/);
  expect(refusal(() => readBytes(folder))).toContain('is a directory');
  expect(refusal(() => writeAtomically(folder, ''))).toContain('is a directory');
  expect(refusal(() => writeAtomically(join(folder, 'a', 'b'), ''))).toMatch(/cannot write.*no such file/);
});

it('replaces a file through its link and leaves nothing behind', () => {
  const folder = tempFolder({ target: 'old' });
  symlinkSync('target', join(folder, 'link'));
  writeAtomically(join(folder, 'link'), 'new');
  expect(readText(join(folder, 'target'))).toBe('new');
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(['link', 'target']);
});
