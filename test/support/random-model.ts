/** Random circuits with bad-state properties and constraints, and their verdicts by brute force. */
import fc from 'fast-check';
import { allVectors, startStates, step } from './oracle.js';
import { MIXED_STARTS, sequentialNetlist } from './random-netlist.js';

/** Its properties and constraints are outputs and flip-flops. Without the former, its outputs count. */
export function randomModel(options = {}) {
  const picks = (maxLength) => fc.array(fc.nat(), { maxLength });
  return fc
    .tuple(sequentialNetlist({ inits: MIXED_STARTS, ...options }), picks(options.maxBad ?? 3), picks(2))
    .map(([netlist, bad, constraints]) => {
      const nets = [...netlist.outputs, ...netlist.flipFlops].map(({ net }) => net);
      const ports = (chosen, letter) =>
        chosen.map((pick, i) => ({ name: `${letter}${i}`, net: nets[pick % nets.length] }));
      const properties = {
        ...netlist.properties,
        bad: ports(bad, 'b'),
        constraints: ports(constraints, 'c'),
      };
      return { ...netlist, properties };
    });
}

export const propertiesOf = ({ properties, outputs }) =>
  properties.bad.length > 0 ? properties.bad : outputs;

export const meetsConstraints = ({ properties }, { values }) =>
  properties.constraints.every(({ net }) => values[net] === 1);

/** By property: the first cycle in which it can be 1, or infinity. */
export function firstViolations(model) {
  const first = propertiesOf(model).map(() => Infinity);
  const vectors = allVectors(model.inputs.length);
  const seen = new Set();
  const isNew = (state) => seen.size < seen.add(state.join('')).size;
  for (let layer = startStates(model).filter(isNew), depth = 0; layer.length > 0; depth++) {
    const cycles = layer
      .flatMap((state) => vectors.map((inputs) => step(model, state, inputs)))
      .filter((cycle) => meetsConstraints(model, cycle));
    propertiesOf(model).forEach(({ net }, i) => {
      if (cycles.some(({ values }) => values[net] === 1)) first[i] = Math.min(first[i], depth);
    });
    layer = cycles.map(({ next }) => next).filter(isNew);
  }
  return first;
}
