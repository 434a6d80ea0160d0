/** Runs a search-free method on every line of a small circuit. */
import { expect } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import type { StuckAt } from '../../src/faults/defect.js';
import { stuckAtDefect } from '../../src/faults/defect.js';
import { branchesOf, faultName } from '../../src/faults/list.js';
import type { MethodName, MethodOptions } from '../../src/faults/methods/index.js';
import { runMethod } from '../../src/faults/methods/index.js';
import { parseBench } from '../../src/formats/bench/reader.js';
import type { Net, Netlist } from '../../src/netlist/netlist.js';
import { isTestable } from '../support/faults-oracle.js';

const OPTIONS: MethodOptions = { model: 'unknown', facts: NO_FACTS, depth: 2, frames: 3 };

/** Not collapsed, so that every kind of line is tried. */
export function allFaults(netlist: Netlist): StuckAt[] {
  return branchesOf(netlist)
    .flatMap((branches, net) => [
      { kind: 'stem' as const, net: net as Net },
      ...(branches.length > 1 ? branches : []),
    ])
    .flatMap((line) => ([0, 1] as const).map((value) => ({ line, value })));
}

/** By fault index: the cycles that came with the claim. */
export function claims(
  name: MethodName,
  netlist: Netlist,
  options: Partial<MethodOptions>,
  budget = new Budget(),
) {
  const found = new Map<number, number | undefined>();
  const record = (index: number, cycles?: number) => {
    if (found.has(index)) throw new Error('claimed twice');
    found.set(index, cycles);
  };
  runMethod(name, netlist, allFaults(netlist), { ...OPTIONS, ...options }, record, budget);
  return found;
}

export function circuit(inputs: string, outputs: string, gates: string): Netlist {
  const ports = [
    ...inputs.split(' ').map((name) => `INPUT(${name})`),
    ...outputs.split(' ').map((name) => `OUTPUT(${name})`),
  ];
  return parseBench([...ports, ...gates.split(/;\s*/)].join('\n'), 'test.bench');
}

/** The claims by name, each checked with the oracle. */
export function named(name: MethodName, netlist: Netlist, options: Partial<MethodOptions> = {}) {
  const faults = allFaults(netlist);
  const found = [...claims(name, netlist, options)];
  const testable = found.filter(([index]) =>
    isTestable(netlist, stuckAtDefect(faults[index]), options.model ?? OPTIONS.model),
  );
  expect(testable.map(([index]) => faultName(netlist, faults[index]))).toEqual([]);
  return new Map(found.map(([index, cycles]) => [faultName(netlist, faults[index]), cycles]));
}
