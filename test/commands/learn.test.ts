import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseFacts } from '../../src/facts/file.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { runCli, tempFolder } from '../support/cli.js';
import { expectFactsHold } from '../support/facts-oracle.js';

const BENCH = `INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(z)\nOUTPUT(w)
x = AND(a, b)\ny = NOR(a, b)\np = DFF(x)\nq = DFF(y)\nz = AND(p, q)
u = OR(a, b)\nv = OR(a, c)\nw = AND(u, v)\n`;

describe('seqsat learn', () => {
  it('writes as many facts as it reports, and starts from them again', async () => {
    const cwd = tempFolder({ 'c.bench': BENCH });
    const first = await runCli(['learn', 'c.bench', '-o', 'c.facts', '--json'], { cwd });
    const netlist = parseCircuit(Buffer.from(BENCH), 'c.bench');
    const facts = parseFacts(readFileSync(join(cwd, 'c.facts'), 'utf8'), 'c.facts', netlist);
    expectFactsHold(netlist, facts);
    expect(first.code).toBe(0);
    expect(JSON.parse(first.stdout)).toMatchObject({
      learned: facts.always.length + facts.after[0].facts.length,
      scopes: [{ scope: 'always' }, { scope: 'after', cycles: 1, constants: 1 }],
      frames: 3,
    });
    const second = await runCli(['learn', 'c.bench', '--facts', 'c.facts'], { cwd });
    expect(second.stdout).toMatch(/^learned 0 more facts on 3 frames\n[^]*\nafter 1 cycle +1 /);
  });

  it('exits with 3 when a limit ends the run', async () => {
    const cwd = tempFolder({ 'c.bench': BENCH });
    const { code, stdout } = await runCli(['learn', 'c.bench', '--max-facts', '1'], { cwd });
    expect(code).toBe(3);
    expect(stdout).toContain('--max-facts was reached');
  });

  it.each([
    ['frames', '0'],
    ['frames', '2.5'],
    ['nodes', '3'],
    ['filter', 'best'],
    ['max-facts', 'many'],
  ])('refuses --%s %s', async (flag, value) => {
    const cwd = tempFolder({ 'c.bench': BENCH });
    const { code, stderr } = await runCli(['learn', 'c.bench', `--${flag}`, value], { cwd });
    expect(code).toBe(2);
    expect(stderr).toContain(flag);
  });
});
