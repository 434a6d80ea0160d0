/**
 * Fault simulation over many cycles: 127 faulty circuits beside the good one, a lane each. It is three-valued
 * where the start is unknown, and then an output has to be known in both circuits to tell them apart.
 */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { X } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { edgeOf, FALSE, mapEdge, nodeOf, not } from '../netlist/aig.js';
import { dualRail } from '../netlist/dual-rail.js';
import { extract } from '../netlist/extract.js';
import type { Netlist } from '../netlist/netlist.js';
import { LANES, ParallelSimulator, WORDS } from '../sim/parallel.js';
import type { FaultBook, FaultTest } from './book.js';
import { switchedMachineOf } from './faulty-machine.js';

/** So many defects share one AIG. More would slow every cycle, and fewer would need more AIGs. */
export const DEFECTS_PER_MACHINE = 16 * (LANES - 1);
/** What building a node costs, in the budget's ticks. */
const NODE_WORK = 60;

interface Machine {
  readonly aig: Aig;
  /** By output: the edges that say that it is surely 1, and surely 0. */
  readonly rails: readonly (readonly [Edge, Edge])[];
  /** The position of the first switch among the inputs. */
  readonly firstSwitch: number;
}

/** Records the open defects that `tests` detect. A test is cut after its last detection. */
export function simulateSequences(
  netlist: Netlist,
  book: FaultBook,
  tests: readonly FaultTest[],
  budget: Budget,
): void {
  const open = book.open();
  const hits = tests.map(() => ({ inputs: [] as FaultTest['inputs'][number][] }));
  const used = tests.map(({ name, start }, index): FaultTest => ({
    name,
    start,
    inputs: hits[index].inputs,
  }));
  for (let first = 0; first < open.length; first += DEFECTS_PER_MACHINE) {
    const indexes = open.slice(first, first + DEFECTS_PER_MACHINE);
    const machine = machineOf(
      netlist,
      book,
      indexes,
      tests.some(({ start }) => start.includes(X)),
    );
    budget.spend(NODE_WORK * machine.aig.size);
    const simulator = new ParallelSimulator(machine.aig, 0, budget);
    try {
      tests.forEach((test, number) => {
        const left = range(indexes.length).filter((position) => book.isOpen(indexes[position]));
        for (let from = 0; from < left.length; from += LANES - 1) {
          const group = left.slice(from, from + LANES - 1);
          simulateGroup(simulator, machine, group, test, (position, cycle) => {
            // The recorded test grows to the last cycle that any defect needs.
            const { inputs } = hits[number];
            while (inputs.length <= cycle) inputs.push(test.inputs[inputs.length]);
            book.record(indexes[position], { verdict: 'testable', method: 'simulation', test: used[number] });
          });
        }
      });
    } finally {
      simulator.dispose();
    }
  }
}

function machineOf(
  netlist: Netlist,
  book: FaultBook,
  indexes: readonly number[],
  threeValued: boolean,
): Machine {
  const switched = switchedMachineOf(
    netlist,
    indexes.map((index) => book.defects[index]),
  );
  const firstSwitch = switched.aig.inputs.length - indexes.length;
  const { aig, surely } = threeValued ? dualRail(switched.aig) : { aig: switched.aig, surely: undefined };
  const rails = switched.outputs.map((edge) => [edge, not(edge)].map((rail) => surely?.[rail] ?? rail));
  // The latches are kept as roots, so that they stay in step with the flip-flops.
  const cone = extract(aig, [...rails.flat(), ...aig.latches.map(({ node }) => edgeOf(node))]);
  return {
    aig: cone.aig,
    firstSwitch,
    rails: rails.map(([one, zero]) => [mapEdge(cone.images, one), mapEdge(cone.images, zero)]),
  };
}

/** Lane 0 is the good circuit, and lane i + 1 has the defect at position `group[i]`. */
function simulateGroup(
  simulator: ParallelSimulator,
  { aig, rails, firstSwitch }: Machine,
  group: readonly number[],
  { start, inputs }: FaultTest,
  detect: (position: number, cycle: number) => void,
): void {
  const { words } = simulator;
  const hasRails = aig.latches.length > start.length;
  aig.latches.forEach(({ node }, index) => {
    simulator.setAll(node, (hasRails ? start[index >> 1] === 1 - (index & 1) : start[index] === 1) ? 1 : 0);
  });
  for (const node of aig.inputs) simulator.setAll(node, 0);
  const hidden = new Int32Array(WORDS);
  group.forEach((position, i) => {
    const lane = i + 1;
    words[WORDS * aig.inputs[firstSwitch + position] + (lane >> 5)] = 1 << lane;
    hidden[lane >> 5] |= 1 << lane;
  });
  for (let cycle = 0; cycle < inputs.length && hidden.some((lanes) => lanes !== 0); cycle++) {
    inputs[cycle].forEach((value, input) => {
      for (let word = 0; word < WORDS; word++) words[WORDS * aig.inputs[input] + word] = -value;
    });
    simulator.evaluate();
    for (const [one, zero] of rails) {
      const opposite =
        ((words[WORDS * nodeOf(one)] ^ one) & 1) === 1
          ? zero
          : ((words[WORDS * nodeOf(zero)] ^ zero) & 1) === 1
            ? one
            : FALSE;
      for (let word = 0; word < WORDS; word++) {
        let lanes = (words[WORDS * nodeOf(opposite) + word] ^ -(opposite & 1)) & hidden[word];
        hidden[word] &= ~lanes;
        for (; lanes !== 0; lanes &= lanes - 1)
          detect(group[32 * word + 30 - Math.clz32(lanes & -lanes)], cycle);
      }
    }
    simulator.clock();
  }
}
