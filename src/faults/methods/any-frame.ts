/**
 * Some faults need all of a window as their past, and others need it to die out in, so each frame gets its turn.
 * Syal and Hsiao, "A Novel, Low-Cost Algorithm for Sequentially Untestable Fault Identification".
 */
import { Kind, kindOf } from '../../netlist/netlist.js';
import { Analysis } from './analysis.js';
import type { Job } from './job.js';
import { Window } from './window.js';

export function anyFrame(job: Job): void {
  const { layout } = job;
  // Only an unknown power-up lets a state be assumed to have predecessors.
  const last = job.options.model === 'unknown' ? layout.frames - 1 : 0;
  // A buffer or an inverter repeats the cases of its input.
  const isOwn = (net: number): boolean => ![Kind.Buf, Kind.Not].includes(kindOf(job.circuit.netlist, net));
  for (let present = last; present >= 0; present--)
    new Analysis(job, new Window(job.circuit, { ...layout, present }, job.spend)).splitNets(isOwn);
}
