/**
 * The values that a fault needs may each be possible, and yet conflict or hide it when they are taken together.
 * Vimjam, Syal and Hsiao, "Untestable Fault Identification through Enhanced Necessary Value Assignments".
 */
import { Analysis } from './analysis.js';
import type { Job } from './job.js';
import { withLastingValues } from './lasting.js';
import { justify } from './learning.js';
import { observability, requirements } from './observability.js';
import { Window } from './window.js';

/** Of the stem values that a fault needs, this many are stored. */
const MAX_STORED = 32;

export function necessary(job: Job): void {
  const { circuit, faults } = job;
  // What a dominator needs is stored once, in its observability, for all the faults behind it.
  const window = new Window(circuit, withLastingValues(job), job.spend, observability(circuit));
  const { values } = window;
  const analysis = new Analysis(job, window);
  const needs = faults.map((): number[] => []);
  const tryEach = (depth: number): void => {
    const mark = values.trail.length;
    faults.forEach((fault, index) => {
      if (!job.isOpen(index)) return;
      const possible =
        values.assume([...requirements(window, fault), ...needs[index]]) && justify(window, mark, depth);
      if (!possible || analysis.isHidden(index)) job.claim(index);
      values.undo(mark);
    });
  };
  // The cheapest steps come first, so that a run which is stopped has most of its claims.
  tryEach(0);
  analysis.splitStems();
  const hasRoom = (index: number): boolean => needs[index].length < MAX_STORED;
  for (const stem of analysis.openNets((net) => circuit.isStem(net))) {
    for (const lit of [stem, stem ^ 1])
      for (const index of analysis.hiddenBy(lit, hasRoom)) needs[index].push(lit ^ 1);
  }
  tryEach(0);
  tryEach(1);
}
