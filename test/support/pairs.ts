import { matchPorts } from '../../src/problem/ports.js';

/** Two netlists with their ports matched by name. */
export function matched({ spec, impl }) {
  const ports = matchPorts({ file: 'spec', netlist: spec }, { file: 'impl', netlist: impl }, { by: 'name' });
  return { spec, impl, ports };
}
