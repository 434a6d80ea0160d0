/** The user's own module in a testbench: its instance, and the tasks that bring it into its start state. */
import { X } from '../../core/types.js';
import { identifier } from '../../formats/verilog/names.js';
import { evaluateCycle } from '../../netlist/evaluate.js';
import type { Declaration, Netlist } from '../../netlist/netlist.js';
import type { Phased } from '../../netlist/phases/types.js';
import type { Subject } from '../runs.js';
import { firstPhase, inputSignals, instance, literalOf, task } from './parts.js';
import type { Target } from './phases.js';
import { forcedStart } from './phases.js';

/** What it takes to instantiate the user's Verilog. */
export interface Original {
  readonly declaration: Declaration;
  /** `--init` overrules the start values in the file. */
  readonly overridesStart: boolean;
  /** Tells `\a[3] ` from bit 3 of `a`, and `\u/n ` from `n` in `u`. */
  readonly isEscaped: (name: string) => boolean;
}

/** The lines that instantiate the user's own module, tie it, reset it and give it the run's start values. */
export function originalOf(subject: Subject, original: Original): string[] {
  const { role, netlist, watched } = subject;
  const { clock, ties = [], reset, phased } = netlist;
  const { module, ports } = original.declaration;
  const during = new Map(reset?.inputs.map(({ name, value }) => [name, value]));
  const held = new Map(
    ties.map(({ name, value }) => {
      const active = during.get(name);
      return [
        name,
        active === undefined ? `1'b${value}` : `(${role}_resetting ? 1'b${active} : 1'b${value})`,
      ];
    }),
  );
  if (clock !== undefined) held.set(clock.name, `${role}_clock`);
  const signals = inputSignals(subject);
  // A clock that the module does not declare as a port is forced.
  for (const name of phased?.drawn.inputs.map((net) => phased.drawn.names[net]) ?? [])
    if (phased?.schedule.levels.has(name)) held.set(name, signals.get(name) as string);

  const lines = [`reg ${role}_resetting = 1'b1;`];
  const connections = ports.map(({ name, direction, bits }, index) => {
    const wire = `${role}_port${index}`;
    const declared = `wire [${bits.length - 1}:0] ${wire}`;
    if (direction === 'input') {
      const sources = bits.map((bit) => held.get(bit) ?? signals.get(bit) ?? "1'b0");
      for (const bit of bits) held.delete(bit);
      lines.push(`${declared} = {${sources.reverse().join(', ')}};`);
    } else {
      lines.push(`${declared};`);
      if (bits.includes(watched.name))
        lines.push(`assign ${role}_out = ${wire}[${bits.indexOf(watched.name)}];`);
    }
    return [name, wire] as const;
  });

  const forces = Array.from(held, ([name, value]) => {
    const path = original.isEscaped(name) ? [name] : name.split('/');
    return `force ${reference(role, path.slice(0, -1), path[path.length - 1], original)} = ${value};`;
  });
  const resetting =
    reset === undefined || phased !== undefined
      ? []
      : [
          `${role}_in = ${literalOf(netlist.inputs.map((net) => during.get(netlist.names[net]) ?? 0))};`,
          `repeat (${reset.cycles}) ${role}_tick;`,
        ];
  const { sets, releases } = phased
    ? forcedStart(subject, phased, targetsOf(role, phased, original))
    : startValues(subject, original);
  return lines.concat(
    instance(module, role, connections),
    task(
      `${role}_start`,
      forces.concat(resetting, `${role}_resetting = 1'b0;`, phased ? firstPhase(subject) : '#STEP;', sets),
    ),
    task(`${role}_free`, releases),
  );
}

/**
 * Sets the flip-flops whose value the run chooses, and those that the simulator has left at x. The models of a
 * cell name its state as they like, so its outputs are forced until the first clock edge instead.
 */
function startValues(subject: Subject, original: Original): { sets: string[]; releases: string[] } {
  const { role, netlist, start, inputs } = subject;
  const values = evaluateCycle(netlist, start, inputs[0]);
  const cellOutputs = cellOutputsOf(netlist);
  const sets: string[] = [];
  const releases: string[] = [];
  original.declaration.registers.forEach(({ scope, local }, index) => {
    const { net, init } = netlist.flipFlops[index];
    const when = (target: string): string =>
      init === X || original.overridesStart ? '' : `if (${target} === 1'bx) `;
    const cell = netlist.sites?.[net]?.instance;
    if (cell === undefined) {
      const target = reference(role, scope, local, original);
      sets.push(`${when(target)}${target} = 1'b${start[index]};`);
      return;
    }
    for (const output of cellOutputs.get(cell) ?? []) {
      if (values[output.net] === X) continue;
      const target = reference(role, scope, output.pin, original);
      sets.push(`${when(target)}force ${target} = 1'b${values[output.net]};`);
      releases.push(`release ${target};`);
    }
  });
  return { sets, releases };
}

function cellOutputsOf({ sites }: Netlist): Map<string, { pin: string; net: number }[]> {
  const outputs = new Map<string, { pin: string; net: number }[]>();
  sites?.forEach((site, net) => {
    if (site?.output === undefined) return;
    outputs.set(site.instance, [...(outputs.get(site.instance) ?? []), { pin: site.output, net }]);
  });
  return outputs;
}

function targetsOf(role: string, { drawn, elements }: Phased, original: Original): Target[] {
  const cellOutputs = cellOutputsOf(drawn);
  return original.declaration.registers.flatMap(({ scope, local }, element) => {
    const cell = drawn.sites?.[drawn.flipFlops[element].net]?.instance;
    const shown = cell === undefined ? [{ pin: local, net: elements[element].held }] : cellOutputs.get(cell);
    return (shown ?? []).map(({ pin, net }) => ({
      element,
      net,
      reference: reference(role, scope, pin, original),
      isCellOutput: cell !== undefined,
    }));
  });
}

function reference(role: string, scope: readonly string[], local: string, { isEscaped }: Original): string {
  const spell = (name: string): string => {
    const bit = /^(.+)(\[-?\d+\])$/.exec(name);
    return bit === null || isEscaped(name) ? identifier(name) : identifier(bit[1]) + bit[2];
  };
  return [role, ...scope.map(spell), spell(local)].join('.');
}
