/** How the library gets a worker under Node. The browser's build has browser/host.ts in its place. */
import { availableParallelism } from 'node:os';
import type { Host } from '../threads/supervisor.js';
import { startNodeThread } from './thread.js';

export const HOST: Host = {
  cores: availableParallelism,
  // The caller's flags, also those in NODE_OPTIONS, are about its own program: --input-type would fail here.
  start: (listener) =>
    startNodeThread(listener, new URL('../bundle/worker.js', import.meta.url), { execArgv: [], env: {} }),
};
