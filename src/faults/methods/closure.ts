/**
 * With observability as a literal beside the values, a redundancy is a contradiction in one implication graph.
 * Agrawal, Bushnell and Lin, "Redundancy Identification Using Transitive Closure"; Dave, Agrawal and Bushnell,
 * "Using Contrapositives to Enhance the Implication Graphs of Logic Circuits". A gate's long clause, propagated
 * in every direction, is their anding and oring node.
 */
import { ensure } from '../../core/errors.js';
import type { Job } from './job.js';
import { observability, requirements } from './observability.js';
import { Window } from './window.js';

export function closure(job: Job): void {
  const window = new Window(job.circuit, job.layout, job.spend, observability(job.circuit));
  const { values } = window;
  // A literal that implies its own opposite is fixed, and that may shorten further clauses.
  for (let fixed = -1; fixed < values.trail.length;) {
    fixed = values.trail.length;
    for (let lit = 0; lit < 2 * values.of.length; lit++) {
      if (values.isOpen(lit) && !values.allows([lit]))
        ensure(values.assume([lit ^ 1]), 'the facts agree with the circuit');
    }
  }
  job.faults.forEach((fault, index) => {
    if (!values.allows(requirements(window, fault))) job.claim(index);
  });
}
