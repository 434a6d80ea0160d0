/**
 * Two nets together imply more than each alone, so a fault may be hidden by all four of their combinations.
 * Gulrajani and Hsiao, "Multi-Node Static Logic Implications for Redundancy Identification".
 */
import { faninsOf } from '../../netlist/netlist.js';
import { Analysis } from './analysis.js';
import type { Job } from './job.js';
import { Window } from './window.js';

export function pairs(job: Job): void {
  const { circuit } = job;
  const window = new Window(circuit, job.layout, job.spend);
  const analysis = new Analysis(job, window);
  analysis.splitStems();
  for (let frame = 0; frame < window.frames; frame++) {
    for (let gate = 0; gate < circuit.nets; gate++) {
      const fanins = faninsOf(circuit.netlist, gate);
      // Neighbouring pins only, which keeps the number of pairs linear.
      for (let i = 1; i < fanins.length; i++) {
        if (!circuit.isStem(fanins[i - 1]) && !circuit.isStem(fanins[i])) continue;
        const a = window.lit(fanins[i - 1], frame, 0);
        const b = window.lit(fanins[i], frame, 0);
        analysis.split([a, a ^ 1].flatMap((first) => [b, b ^ 1].map((second) => [first, second])));
      }
    }
  }
}
