/**
 * A value that recurs in every cycle once it is there makes its opposite unachievable, which no window shows.
 * Syal, Arora and Hsiao, "Extended Forward Implications and Dual Recurrence Relations to Identify Sequentially
 * Untestable Faults".
 */
import { Analysis } from './analysis.js';
import { splitGates } from './impossible.js';
import type { Job } from './job.js';
import { withLastingValues, withOtherLastingValues } from './lasting.js';
import { extendForward, justify } from './learning.js';
import { Window } from './window.js';

export function recurrence(job: Job): void {
  const window = new Window(job.circuit, withLastingValues(job), job.spend);
  let extended = false;
  const learn = (from: number): boolean =>
    !extended || (justify(window, from, 1) && extendForward(window, from));
  const analysis = new Analysis(job, window, { learn });
  for (const layout of withOtherLastingValues(job))
    new Analysis(job, new Window(job.circuit, layout, job.spend));
  analysis.splitStems();
  splitGates(analysis);
  extended = true;
  analysis.splitStems();
}
