/** What `.bench`, BLIF and Verilog share: ports are nets, and every net needs a name that the syntax allows. */
import { InputError } from '../core/errors.js';
import type { Netlist, Port } from '../netlist/netlist.js';
import { Kind, kindOf } from '../netlist/netlist.js';
import { NamePool } from '../core/name-pool.js';
import { excerpt } from './text.js';

export interface NameSyntax {
  readonly format: string;
  /** Returns `name` itself exactly if the format can hold it. A legal name stays so with `_1` added. */
  legalize(name: string): string;
}

export interface NamedCircuit {
  /** By net. */
  readonly names: readonly string[];
  /** An output whose name is not `names[net]` needs a buffer. */
  readonly outputs: readonly Port[];
  /** For the nets that a writer adds. */
  readonly pool: NamePool;
}

/** Ports keep their names, or the circuit is refused. An inner net is renamed where it has to be. */
export function nameCircuit(netlist: Netlist, syntax: NameSyntax, file: string): NamedCircuit {
  const outputs = outputsOf(netlist, syntax, file);
  const refuse = (reason: string): InputError =>
    new InputError(reason, 'Rename the port, or write AIGER (.aig or .aag), which can hold it.', { file });
  for (const name of netlist.inputs
    .map((net) => netlist.names[net])
    .concat(outputs.map((port) => port.name))) {
    if (syntax.legalize(name) !== name)
      throw refuse(`${syntax.format} cannot hold the port name ${excerpt(name)}`);
  }

  const outputNets = new Map(outputs.map(({ name, net }) => [name, net]));
  const pool = new NamePool(netlist.names.concat([...outputNets.keys()]));
  const names = netlist.names.map((name, net) => {
    const legal = syntax.legalize(name);
    if (legal === name && (outputNets.get(name) ?? net) === net) return name;
    if (kindOf(netlist, net) === Kind.Input) {
      throw refuse(
        `${syntax.format} cannot hold an input and a different output that are both named '${name}'`,
      );
    }
    return pool.take(legal);
  });
  return { names, outputs, pool };
}

/** The name of the clock, if that is one of the inputs. */
export function clockInput({ clock, inputs, names }: Netlist): string | undefined {
  return inputs.some((net) => names[net] === clock?.name) ? clock?.name : undefined;
}

/** A model with nothing but bad-state properties keeps them as outputs, as AIGER did before 1.9. */
function outputsOf(netlist: Netlist, syntax: NameSyntax, file: string): readonly Port[] {
  const { bad, constraints, justice, fairness } = netlist.properties;
  const lost = [
    bad.length > 0 && netlist.outputs.length > 0 && 'bad-state properties beside outputs',
    constraints.length > 0 && 'constraints',
    justice.length > 0 && 'justice properties',
    fairness.length > 0 && 'fairness constraints',
  ].filter((what) => what !== false);
  if (lost.length > 0) {
    const reason = `${syntax.format} cannot hold the circuit's ${lost.join(' or ')}`;
    throw new InputError(reason, 'Write AIGER (.aig or .aag).', { file });
  }
  return bad.length > 0 ? [...new Map(bad.map((port) => [port.name, port])).values()] : netlist.outputs;
}
