/**
 * A stem's value may conflict on several lines at once, which shows only when its justifications are tried.
 * Cao and Pradhan, "Sequential Redundancy Identification Using Recursive Learning".
 */
import { Analysis } from './analysis.js';
import type { Job } from './job.js';
import { justify } from './learning.js';
import { Window } from './window.js';

/** Each level is a few calls deep, and costs several times the one before. */
const MAX_DEPTH = 64;

export function recursive(job: Job): void {
  const window = new Window(job.circuit, job.layout, job.spend);
  const depth = Math.min(job.options.depth, MAX_DEPTH);
  new Analysis(job, window, { learn: (from) => justify(window, from, depth) }).splitStems();
}
