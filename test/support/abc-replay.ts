/** Replays the first trace of an AIGER witness in ABC's simulator. It does not use seqsat's trace reader. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { X } from '../../src/core/types.js';
import { parseAigerSections } from '../../src/formats/aiger/parser.js';

export function hasAbc(): boolean {
  return spawnSync('berkeley-abc', ['-h']).error === undefined;
}

/** By cycle: a digit for each output, bad-state property and constraint. Undefined if ABC fails. */
function simulate(model: Uint8Array, rows: readonly string[]): string[] | undefined {
  const cwd = mkdtempSync(join(tmpdir(), 'seqsat-abc-'));
  try {
    writeFileSync(join(cwd, 'model.aig'), model);
    writeFileSync(join(cwd, 'run.txt'), `${rows.join('\n')}\n`);
    spawnSync('berkeley-abc', ['-q', '&read model.aig; &sim -I run.txt'], { cwd });
    const result = join(cwd, 'run_out.txt');
    return existsSync(result) ? readFileSync(result, 'utf8').trim().split('\n') : undefined;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/**
 * What is wrong with the trace, if anything. `model` is binary AIGER. ABC gives each latch of unknown start one
 * more input, which it reads in cycle 0, and each constraint an output that is 1 when it is violated.
 */
export function abcReplayProblem(model: Uint8Array, witness: string): string | undefined {
  const { latches, outputs, bad, constraints } = parseAigerSections(model, 'model.aig');
  const lines = witness.split('\n');
  const [status, property, start, ...vectors] = lines.slice(0, lines.indexOf('.'));
  if (status !== '1') return 'the witness has no trace';
  if (latches.some(({ init }, i) => init !== X && `${init}` !== start[i])) return 'the start state is wrong';
  const chosen = latches.map(({ init }, i) => (init === X ? start[i] : '')).join('');
  const rows = simulate(
    model,
    vectors.map((vector) => vector + chosen),
  );
  if (rows?.length !== vectors.length) return 'ABC did not simulate the trace';
  if (rows.some((row) => row.slice(row.length - constraints.length).includes('1'))) {
    return 'a constraint is violated';
  }
  const column = (bad.length > 0 ? outputs.length : 0) + Number(property.slice(1));
  return rows[rows.length - 1][column] === '1' ? undefined : `${property} is 0 in the last cycle`;
}
