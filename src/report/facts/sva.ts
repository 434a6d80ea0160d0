/**
 * Stored facts as a SystemVerilog module to bind to the design. It uses immediate assertions in one clocked
 * block, which simulators and formal tools both take.
 */
import type { Literal } from '../../facts/facts.js';
import type { StoredFacts } from '../../facts/file.js';
import { quoted } from '../../facts/file-lines.js';
import type { ListedFact } from '../../facts/listing.js';
import { describeReachable, describeScope } from './text.js';

/** Gives out escaped identifiers. They equal the plain ones of the same spelling, and are never keywords. */
class Identifiers {
  private readonly taken: Set<string>;

  /** `names` keep their own spelling if they can. */
  constructor(names: readonly string[]) {
    this.taken = new Set(names);
  }

  of(name: string): string {
    return spellable(name) === name ? `\\${name} ` : `\\${this.fresh(spellable(name))} `;
  }

  fresh(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.taken.has(name); suffix++) name = `${wanted}_${suffix}`;
    this.taken.add(name);
    return name;
  }
}

/** An identifier holds printable ASCII only, and preprocessors act on macros, strings and comments within one. */
function spellable(name: string): string {
  return name.replace(/[^!-~]|[`"]|\/(?=[/*])/g, '_') || '_';
}

export function factsSva(stored: StoredFacts, shown: readonly ListedFact[]): string {
  const { names } = stored;
  const { reachable } = stored.facts;
  const nets = new Set<number>();
  for (const { clause } of shown) for (const { net } of clause) nets.add(net);
  const identifiers = new Identifiers(names);
  const ports = new Map([...nets].sort((a, b) => a - b).map((net) => [net, identifiers.of(names[net])]));
  const clock = identifiers.fresh('clk');
  const cycle = identifiers.fresh('cycle');

  const lastFrame = ({ clause }: ListedFact): number => Math.max(...clause.map(({ frame }) => frame));
  const firstCycle = (fact: ListedFact): number =>
    lastFrame(fact) +
    (fact.scope === 'reachable' ? (reachable?.synchronizingSequence?.length ?? 0) : (fact.cycles ?? 0));
  const assertion = (fact: ListedFact): string => {
    const term = ({ net, value, frame }: Literal): string => {
      const age = lastFrame(fact) - frame;
      const port = ports.get(net) ?? '';
      return (value === 0 ? '!' : '') + (age === 0 ? port : `$past(${port}, ${age})`);
    };
    const guard = firstCycle(fact) === 0 ? '' : `if (${cycle} >= ${firstCycle(fact)}) `;
    const condition = fact.clause.map(term).join(fact.converse === undefined ? ' || ' : ' != ');
    return `    ${guard}assert (${condition}); // ${describeScope(fact)}`;
  };
  const wait = shown.reduce((most, fact) => Math.max(most, firstCycle(fact)), 0);

  const port = ([net, identifier]: [number, string]): string =>
    `  input wire ${identifier},${identifier === `\\${names[net]} ` ? '' : ` // the net ${quoted(names[net])}`}`;
  return [
    `// Facts about ${quoted(stored.circuit)}, proved by seqsat. Cycle 0 ends at the first rising edge of ${clock}.`,
    ...(reachable === undefined ? [] : [`// Those marked reachable hold ${describeReachable(reachable)}.`]),
    ...(reachable?.synchronizingSequence ?? []).map((inputs, index) => {
      const values = inputs.map((value, net) => `${quoted(names[net])}=${value}`);
      return `// Inputs to apply in cycle ${index}: ${values.join(' ')}`;
    }),
    `module ${stored.circuit.replace(/\W/g, '_').replace(/^\d/, '_$&')}_facts (`,
    ...Array.from(ports, port),
    `  input wire ${clock}`,
    ');',
    ...(wait === 0
      ? []
      : [
          `  reg [${wait.toString(2).length - 1}:0] ${cycle} = 0;`,
          `  always @(posedge ${clock}) if (${cycle} < ${wait}) ${cycle} <= ${cycle} + 1'b1;`,
          '',
        ]),
    `  always @(posedge ${clock}) begin`,
    ...shown.map(assertion),
    '  end',
    'endmodule',
  ].join('\n');
}
