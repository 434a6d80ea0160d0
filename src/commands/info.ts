/** `seqsat info`: what was read from a circuit file. */
import type { Netlist } from '../netlist/netlist.js';
import { drawnOf, faninsOf, firstGate, Kind, kindOf } from '../netlist/netlist.js';
import { isLatch } from '../netlist/phases/types.js';
import { phasesJson, scheduleTable } from '../report/phases.js';
import { describeStart } from '../report/start.js';
import { formatTable } from '../report/table.js';
import type { Command, Outcome } from './command.js';
import { EXIT } from './command.js';
import { loadCircuit } from './options/reading.js';

interface InfoArguments {
  readonly circuit: string;
}

/** The most frequent kind first. */
function countKinds(netlist: Netlist): [kind: string, count: number][] {
  const counts = new Map<Kind, number>();
  for (let net = firstGate(netlist); net < netlist.names.length; net++) {
    const kind = kindOf(netlist, net);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([kind, count]) => [Kind[kind].toLowerCase(), count]);
}

/** The most gates on a path that crosses no flip-flop and no latch. */
function depthOf(netlist: Netlist): number {
  const levels = new Int32Array(netlist.names.length);
  for (let net = firstGate(netlist); net < levels.length; net++) {
    for (const fanin of faninsOf(netlist, net)) levels[net] = Math.max(levels[net], levels[fanin] + 1);
  }
  return levels.reduce((deepest, level) => Math.max(deepest, level), 0);
}

function listCounts(counts: readonly (readonly [string, number])[]): string {
  return counts
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${count} ${what}`)
    .join(', ');
}

export const infoCommand: Command<InfoArguments> = {
  name: 'info',
  summary: 'Show what was read from a circuit file',
  positionals: { circuit: 'A Verilog, BLIF, .bench or AIGER file' },
  options: {},
  examples: [['seqsat info design.blif', 'Count the ports, flip-flops and gates']],

  run(args, context): Outcome {
    const model = loadCircuit(args.circuit, args.init, context);
    const { phased } = model;
    const netlist = drawnOf(model);
    const latches = phased?.elements.filter(isLatch).length ?? 0;
    const clocks = netlist.inputs
      .map((net) => netlist.names[net])
      .filter((name) => phased?.schedule.levels.has(name));
    const kinds = countKinds(netlist);
    const { bad, constraints, justice, fairness } = netlist.properties;
    const json = {
      name: netlist.name,
      inputs: netlist.inputs.length,
      outputs: netlist.outputs.length,
      flipFlops: netlist.flipFlops.length - latches,
      ...(phased && { latches, clocks }),
      ...phasesJson(model),
      gates: netlist.names.length - firstGate(netlist),
      gateKinds: Object.fromEntries(kinds),
      depth: depthOf(netlist),
      undriven: netlist.undriven.length,
      start: describeStart(model, args.init),
      properties: {
        bad: bad.length,
        constraints: constraints.length,
        justice: justice.length,
        fairness: fairness.length,
      },
      notes: model.notes,
    };
    const rows = [
      ['inputs', `${json.inputs}`],
      ['outputs', `${json.outputs}`],
      ['flip-flops', `${json.flipFlops}`],
      ['latches', latches === 0 ? '' : `${latches}`],
      ['clocks', clocks.join(', ')],
      ['gates', json.gates === 0 ? '0' : `${json.gates} (${listCounts(kinds)})`],
      ['depth', `${json.depth}`],
      ['start', netlist.flipFlops.length === 0 ? '' : json.start],
      ['properties', listCounts(Object.entries(json.properties))],
    ].filter(([, value]) => value !== '');
    const tables = [formatTable(['circuit', netlist.name], rows)].concat(
      phased ? scheduleTable(phased.schedule) : [],
    );
    return { exitCode: EXIT.done, json, text: tables.join('\n\n') };
  },
};
