/**
 * The cheapest conflict: a fault that needs a stem to be both 0 and 1 has no test.
 * Iyer, Long and Abramovici, "Identifying Sequential Redundancies Without Search".
 */
import type { Cases } from './analysis.js';
import { Analysis } from './analysis.js';
import { Effect } from './effect.js';
import type { Job } from './job.js';
import { ALL_TAGS, NO_TAG } from './values.js';
import { Window } from './window.js';

export function fires(job: Job): void {
  const window = new Window(job.circuit, job.layout, job.spend);
  if (job.options.model !== 'scan') new Analysis(job, window, { validate: validator(job) }).splitStems();
  new Analysis(job, window).splitStems();
}

/**
 * Repeats an argument with only what is true of a faulty circuit that powered up in any state: first with no
 * predecessors, then with predecessors in which the faulty gate may give any value.
 */
function validator(job: Job): (index: number, cases: Cases) => number | undefined {
  const { present } = job.layout;
  const layout = { ...job.layout, facts: job.options.facts.always, factsFrom: present };
  const window = new Window(job.circuit, layout, job.spend);
  const { values } = window;
  const effect = new Effect(window);
  return (index, cases) => {
    const fault = job.faults[index];
    const holdsWithout = (tag: number): boolean =>
      cases.every((lits) => !values.restart(tag) || !values.assume(lits) || effect.isHidden(fault));
    if (holdsWithout(ALL_TAGS)) return 0;
    const { line } = fault;
    const faulty = line.kind === 'pin' ? line.reader : line.kind === 'stem' ? line.net : NO_TAG;
    return present > 0 && holdsWithout(faulty) ? present : undefined;
  };
}
