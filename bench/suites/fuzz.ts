/** The fuzzer on every reader in turn, each for the same share of `--timeout`. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FUZZ_TARGETS } from '../../test/support/fuzz-targets.js';
import { Fuzzer } from '../../test/support/fuzz.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { workFolder } from '../support/paths.js';
import { Table } from '../support/table.js';

function run({ only, seed, timeout = 60 }: Settings): string[] {
  const targets = select(FUZZ_TARGETS, only);
  const table = new Table(
    ['reader', 'cases', 'read', 'refused', 'failed', 'slowest ms'],
    targets.map(({ name }) => name),
  );
  return targets.flatMap((target) => {
    const fuzzer = new Fuzzer(target, seed);
    const end = performance.now() + (1000 * timeout) / targets.length;
    let slowest = 0;
    for (let start = performance.now(); start < end; start = performance.now()) {
      fuzzer.run(1);
      slowest = Math.max(slowest, performance.now() - start);
    }
    const { read, refused, failed } = fuzzer.counts;
    table.row([target.name, read + refused + failed, read, refused, failed, slowest.toFixed(0)]);
    return Array.from(fuzzer.findings.values(), ({ input, cause }, index) => {
      const path = join(workFolder('fuzz'), `${target.name}.${seed}.${index}`);
      writeFileSync(path, input);
      return `${path}: ${cause}`;
    });
  });
}

export const fuzz: Suite = {
  name: 'fuzz',
  summary: 'every reader on seeded mutations of small valid files; a crash or a hang fails',
  run,
};
