/** Ctrl-C, and the end of the process. */
import { GRACE_MS, type Supervisor } from '../threads/supervisor.js';

/** How long a thread may take to end once it is terminated. */
const TERMINATION_MS = 2000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export function catchSignals({ cancel }: Supervisor): void {
  for (const signal of SIGNALS) process.on(signal, cancel);
}

function releaseSignals({ cancel }: Supervisor): void {
  for (const signal of SIGNALS) process.off(signal, cancel);
}

/** Ends the threads while `print` runs, and then the process, with the code that it gives. */
export async function exitAfter(supervisor: Supervisor, print: () => Promise<number>): Promise<never> {
  const closed = supervisor.close();
  // From then on, Ctrl-C ends a process whose output nobody reads.
  setTimeout(releaseSignals, GRACE_MS, supervisor);
  const code = await print();
  // Node waits for every thread on exit, and only a signal ends one that is blocked reading a silent pipe.
  setTimeout(() => {
    releaseSignals(supervisor);
    process.kill(process.pid, 'SIGTERM');
  }, TERMINATION_MS);
  await closed;
  process.exit(code);
}
