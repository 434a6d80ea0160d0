/** One test of `sim`, cycle by cycle, as a table and as JSON. */
import type { Budget } from '../core/budget.js';
import type { Bit, InitMode, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { VectorTest } from '../formats/vectors.js';
import { digitOf } from '../formats/vectors.js';
import { evaluateCycle, nextState } from '../netlist/evaluate.js';
import type { Netlist, Port } from '../netlist/netlist.js';
import { phaseCell, phaseHeading } from './phases.js';
import { describeTestStart } from './start.js';
import { formatTable } from './table.js';

export interface Bench {
  readonly netlist: Netlist;
  readonly init: InitMode;
  readonly budget: Budget;
}

type NamedValues = Record<string, Bit | 'x'>;

interface Replay {
  readonly json: {
    readonly name: string;
    readonly start: NamedValues;
    readonly inputs: readonly NamedValues[];
    readonly outputs: readonly NamedValues[];
    readonly bad?: readonly NamedValues[];
    readonly constraints?: readonly NamedValues[];
  };
  readonly text: string;
}

function named(names: readonly string[], values: readonly Ternary[]): NamedValues {
  return Object.fromEntries(names.map((name, i) => [name, values[i] === X ? 'x' : values[i]]));
}

export function replay({ netlist, init, budget }: Bench, test: VectorTest): Replay {
  const { names, flipFlops, outputs, properties } = netlist;
  const groups = [outputs, properties.bad, properties.constraints];
  const inputNames = netlist.inputs.map((net) => names[net]);
  const namesOf = (ports: readonly Port[]): string[] => ports.map(({ name }) => name);

  let state = test.start;
  const cycles = test.inputs.map((vector, cycle) => {
    budget.check();
    budget.report('simulating', cycle, test.inputs.length);
    const values = evaluateCycle(netlist, state, vector);
    state = nextState(netlist, values);
    return groups.map((ports) => ports.map(({ net }) => values[net]));
  });

  const byCycle = (group: number): NamedValues[] =>
    cycles.map((seen) => named(namesOf(groups[group]), seen[group]));
  const header = ['cycle'].concat(phaseHeading(netlist), inputNames, '|', namesOf(groups.flat()));
  const rows = cycles.map((seen, i) =>
    [`${i}`].concat(
      phaseCell(netlist, test.start, i),
      test.inputs[i].map(digitOf),
      '|',
      seen.flat().map(digitOf),
    ),
  );
  return {
    json: {
      name: test.name,
      start: named(
        flipFlops.map(({ net }) => names[net]),
        test.start,
      ),
      inputs: test.inputs.map((vector) => named(inputNames, vector)),
      outputs: byCycle(0),
      ...(properties.bad.length > 0 && { bad: byCycle(1) }),
      ...(properties.constraints.length > 0 && { constraints: byCycle(2) }),
    },
    text: `Start: ${describeTestStart(netlist, init, test.start)}\n${formatTable(header, rows)}`,
  };
}
