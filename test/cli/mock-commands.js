// Takes the registry's place in a copy of dist/, to show how the frame treats each way that a command can end.
import { Stopped, untilStopped } from '../core/budget.js';
import { InputError } from '../core/errors.js';

const BEHAVIOURS = {
  echo(args, { note }) {
    note('a remark');
    return { exitCode: 1, json: args, text: 'refuted' };
  },
  long: () => ({ exitCode: 0, json: {}, text: 'x'.repeat(3_000_000) }),
  poll(_args, { budget, note }) {
    note('started');
    const reason = untilStopped(() => {
      for (;;) budget.check();
    });
    return { exitCode: 3, json: { partial: reason }, text: `partial: ${reason}` };
  },
  slowToWrite(_args, { budget }) {
    untilStopped(() => {
      for (;;) budget.check();
    });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
    return { exitCode: 3, json: {}, text: 'all that was proved' };
  },
  hang(_args, { note }) {
    note('started');
    for (;;);
  },
  stop() {
    throw new Stopped('memory');
  },
  hoard() {
    for (const hoard = []; ;) hoard.push(new Array(100_000).fill(hoard));
  },
  reject() {
    throw new InputError('unknown gate', 'Use another.', { file: 'a.bench', line: 7 });
  },
  crash() {
    throw new TypeError('broken');
  },
  die: () => process.exit(1),
  forget: () => new Promise(() => undefined),
};

export const COMMANDS = Object.entries(BEHAVIOURS).map(([name, run]) => ({
  name,
  summary: `Summary of ${name}`,
  positionals: name === 'echo' ? { file: 'Any file' } : {},
  options: { 'max-depth': { type: 'number' } },
  examples: [[`seqsat ${name}`, 'An example']],
  run,
}));
