/**
 * A gate rules out combinations that no single stem does, such as an AND at 0 with all its inputs at 1.
 * Hsiao, "Maximizing Impossibilities for Untestable Fault Identification".
 */
import { Analysis } from './analysis.js';
import type { Job } from './job.js';
import { Window } from './window.js';

export function impossible(job: Job): void {
  const analysis = new Analysis(job, new Window(job.circuit, job.layout, job.spend));
  analysis.splitStems();
  splitGates(analysis);
}

/** A clause of a gate is the opposite of an impossible combination, so its literals are exhaustive cases. */
export function splitGates(analysis: Analysis): void {
  const { window } = analysis;
  const clauses = window.circuit.definitions.flat().filter((clause) => clause.length > 2);
  for (const frame of window.framesByDistance()) {
    for (const clause of clauses) {
      const lits = window.inFrame(clause, frame);
      if (!lits.some((lit) => window.values.isTrue(lit))) analysis.split(lits.map((lit) => [lit]));
    }
  }
}
