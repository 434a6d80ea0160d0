/** What the clock waveforms alone say about each storage element, by three-valued evaluation of each phase. */
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import { evaluateGate } from '../evaluate.js';
import { faninsOf, firstGate } from '../netlist.js';
import type { ClockedCircuit, Timing } from './types.js';
import { isLatch } from './types.js';

interface ClockAnalysis extends Timing {
  /** By net: 1 if it is a clock, drives a clock pin, or is a net in front of one that the clocks can fix. */
  readonly clockNets: Uint8Array;
}

export function analyzeClocks({ drawn, elements, schedule }: ClockedCircuit): ClockAnalysis {
  const clockNets = new Uint8Array(drawn.names.length);
  for (const { clock } of elements) if (clock !== undefined) clockNets[clock] = 1;
  const gates = gatesInFront(drawn, clockNets);
  const [unnamed] = schedule.levels.values();
  const values = new Array<Ternary>(drawn.names.length).fill(X);
  const active = elements.map((): Ternary[] => []);
  schedule.starts.forEach((_, phase) => {
    for (const net of drawn.inputs) values[net] = schedule.levels.get(drawn.names[net])?.[phase] ?? X;
    for (const net of gates) values[net] = evaluateGate(drawn, net, values);
    for (const net of [...drawn.inputs, ...gates]) if (values[net] !== X) clockNets[net] = 1;
    elements.forEach(({ clock, sense }, index) => {
      const level = clock === undefined ? unnamed[phase] : values[clock];
      active[index].push(
        level === X ? X : (level === 1) === (sense === 'rising' || sense === 'high') ? 1 : 0,
      );
    });
  });
  return {
    active,
    takes: active.map((levels, index) => (isLatch(elements[index]) ? levels : edgesOf(levels))),
    isGated: active.map((levels) => levels.includes(X)),
    clockNets,
  };
}

/** The gates that the marked nets depend on within a phase, in evaluation order. */
function gatesInFront(drawn: ClockedCircuit['drawn'], marked: Uint8Array): number[] {
  const isNeeded = marked.slice();
  const gates: number[] = [];
  for (let net = isNeeded.length - 1; net >= firstGate(drawn); net--) {
    if (isNeeded[net] === 0) continue;
    gates.push(net);
    for (const fanin of faninsOf(drawn, net)) isNeeded[fanin] = 1;
  }
  return gates.reverse();
}

function edgesOf(levels: readonly Ternary[]): Ternary[] {
  return levels.map((level, phase) => {
    const before = levels.at(phase - 1);
    return level === 0 || before === 1 ? 0 : level === 1 && before === 0 ? 1 : X;
  });
}
