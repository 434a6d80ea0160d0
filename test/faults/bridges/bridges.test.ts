import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import type { Bit } from '../../../src/core/types.js';
import { NO_FACTS } from '../../../src/facts/facts.js';
import { FaultBook } from '../../../src/faults/book.js';
import type { Bridge, BridgeModel, NetPair } from '../../../src/faults/bridges/bridge.js';
import { BRIDGE_MODELS, bridgeDefect, bridgesOf, closesLoop } from '../../../src/faults/bridges/bridge.js';
import { proveByConflicts } from '../../../src/faults/bridges/conflicts.js';
import { findFeedback } from '../../../src/faults/bridges/feedback.js';
import { Implier } from '../../../src/faults/bridges/implier.js';
import { testBridges } from '../../../src/faults/bridges/run.js';
import { samplePairs } from '../../../src/faults/bridges/sample.js';
import type { FaultModel } from '../../../src/faults/defect.js';
import { parseCircuit } from '../../../src/formats/circuit.js';
import { encodeText } from '../../../src/formats/text.js';
import type { Net, Netlist } from '../../../src/netlist/netlist.js';
import { faninsOf, firstGate, withInit } from '../../../src/netlist/netlist.js';
import { aigOf } from '../../../src/netlist/to-aig.js';
import { detects, faultyStep, isTestable } from '../../support/faults-oracle.js';
import type { Vector } from '../../support/oracle.js';
import { allVectors, evaluateGate } from '../../support/oracle.js';
import { combinationalNetlist, MIXED_STARTS, sequentialNetlist } from '../../support/random-netlist.js';

const MODELS: FaultModel[] = ['scan', 'reset', 'unknown'];
const small = sequentialNetlist({ maxInputs: 2, maxFlipFlops: 3, maxGates: 9, inits: MIXED_STARTS });

const circuit = (text: string) => parseCircuit(encodeText(text.replaceAll('; ', '\n')), 'test.bench');
const netOf = (netlist: Netlist, name: string) => netlist.names.indexOf(name) as Net;
const under = (model: FaultModel, netlist: Netlist) =>
  model === 'unknown' ? withInit(netlist, 'unknown') : netlist;
const sampled = (netlist: Netlist, pairs: number) =>
  bridgesOf(netlist, samplePairs(netlist, pairs, 1), BRIDGE_MODELS);

function decide(netlist: Netlist, bridges: Bridge[], model: FaultModel, budget = new Budget()) {
  const options = { model, facts: NO_FACTS, effort: 1, seed: 1, compact: true };
  const { book, stopped } = testBridges(netlist, bridges, options, budget);
  return { entries: book.entries, stopped };
}

function provedByConflicts(netlist: Netlist, bridges: Bridge[], model: FaultModel) {
  const book = new FaultBook(bridges.map(bridgeDefect), model);
  proveByConflicts(netlist, book, new Budget());
  return bridges.filter((_, index) => !book.isOpen(index));
}

/** From the models' definitions: what the nets carry when they are driven to a and b. */
function carried(model: BridgeModel, a: number, b: number): number[] {
  return {
    'wired-and': [a & b, a & b],
    'wired-or': [a | b, a | b],
    dominant: [a, a],
    'dominant-0': [a, a === 0 ? 0 : b],
    'dominant-1': [a, a === 1 ? 1 : b],
  }[model];
}

/** The values of all nets, for each way in which the bridged circuit can settle. */
function settlings(netlist: Netlist, { nets, model }: Bridge, sources: Vector): Bit[][] {
  return allVectors(2).flatMap((guess) => {
    const [driven, values]: Bit[][] = [[], []];
    for (const net of netlist.names.keys()) {
      const pins = Array.from(faninsOf(netlist, net), (fanin) => values[fanin]);
      driven.push(
        net < firstGate(netlist) ? sources[net] : evaluateGate(netlist.kinds[net], pins, netlist.covers[net]),
      );
      values.push(net === nets[0] ? guess[0] : net === nets[1] ? guess[1] : driven[net]);
    }
    return carried(model, driven[nets[0]], driven[nets[1]]).join() === guess.join() ? [values] : [];
  });
}

describe('bridges', () => {
  it('states a bridge that closes no loop as the one way in which it settles', () => {
    const property = fc.property(combinationalNetlist({ maxInputs: 3, maxGates: 8 }), (netlist) => {
      for (const bridge of sampled(netlist, 3).filter((each) => !closesLoop(each))) {
        for (const inputs of allVectors(netlist.inputs.length)) {
          const { values } = faultyStep(netlist, bridgeDefect(bridge), [], inputs);
          expect(settlings(netlist, bridge, inputs)).toEqual([values]);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('finds the pairs that a combinational path joins', () => {
    const property = fc.property(sequentialNetlist({ maxGates: 70 }), (netlist) => {
      const cones: Set<number>[] = [];
      for (const net of netlist.names.keys()) {
        const fanins = net < firstGate(netlist) ? [] : [...faninsOf(netlist, net)];
        cones.push(new Set([net, ...fanins.flatMap((fanin) => [...cones[fanin]])]));
      }
      const pairs = samplePairs(netlist, 600, 1).map(([a, b], i): NetPair => (i % 2 === 0 ? [a, b] : [b, a]));
      expect(findFeedback(netlist, pairs)).toEqual(pairs.map(([a, b]) => cones[a].has(b) || cones[b].has(a)));
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it.each(MODELS)('agrees with the oracle under %s, and every test detects its bridge', (model) => {
    const verdicts = new Set<string | undefined>();
    const property = fc.property(small, (drawn) => {
      const netlist = under(model, drawn);
      const bridges = sampled(netlist, 4).filter((bridge) => !closesLoop(bridge));
      decide(netlist, bridges, model).entries.forEach((entry, index) => {
        const defect = bridgeDefect(bridges[index]);
        verdicts.add(entry?.verdict);
        if (entry === undefined) expect(model).toBe('unknown');
        else expect(entry.verdict === 'testable').toBe(isTestable(netlist, defect, model));
        if (entry?.verdict === 'testable') expect(detects(netlist, defect, model, entry.test)).toBe(true);
      });
    });
    fc.assert(property, { seed: 3, numRuns: 15 });
    expect([...verdicts]).toEqual(expect.arrayContaining(['testable', 'untestable']));
  });

  it('gives a loop no verdict but a test under which it settles in one way, and wrongly', () => {
    let tested = 0;
    const property = fc.property(small, (netlist) => {
      const loops = sampled(netlist, 10).filter(closesLoop);
      const observed = [
        ...netlist.outputs.map(({ net }) => net),
        ...netlist.flipFlops.map(({ next }) => next),
      ];
      decide(netlist, loops, 'scan').entries.forEach((entry, index) => {
        expect(entry?.verdict).not.toBe('untestable');
        if (entry?.verdict !== 'testable') return;
        const { start, inputs } = entry.test;
        const good = faultyStep(netlist, undefined, start as Vector, inputs[0]).values;
        const ways = settlings(netlist, loops[index], good);
        expect(ways.map((values) => observed.some((net) => values[net] !== good[net]))).toEqual([true]);
        tested++;
      });
      if (netlist.flipFlops.length > 0)
        expect(decide(netlist, loops, 'reset').entries.filter(Boolean)).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 25 });
    expect(tested).toBeGreaterThan(10);
  });

  it('has an entry or a gap for every bridge after a stop', () => {
    const netlist = circuit('INPUT(a); INPUT(b); OUTPUT(y); y = AND(a, b)');
    const { entries, stopped } = decide(
      netlist,
      sampled(netlist, 3),
      'scan',
      new Budget({ isCancelled: () => true }),
    );
    expect(stopped).toBe('cancelled');
    expect(entries).toEqual(new Array(24).fill(undefined));
  });

  it('samples different pairs by the seed, and none that depends on an undriven net', () => {
    const netlist = circuit(
      'INPUT(a); INPUT(b); INPUT(c); OUTPUT(y); x = OR(a, b); y = AND(x, c); u = NOT(open); q = DFF(u)',
    );
    expect(new Set(samplePairs(netlist, 9, 1).map(String)).size).toBe(9);
    expect(samplePairs(netlist, 4, 1)).toEqual(samplePairs(netlist, 4, 1));
    expect(samplePairs(netlist, 4, 1)).not.toEqual(samplePairs(netlist, 4, 2));
    expect(samplePairs(netlist, 100, 1)).toHaveLength(10);
  });
});

describe("the paper's method alone", () => {
  const isProved = (netlist: Netlist, a: string, kind: BridgeModel, b: string, model: FaultModel) => {
    const bridge: Bridge = { nets: [netOf(netlist, a), netOf(netlist, b)], model: kind, feedback: false };
    return provedByConflicts(under(model, netlist), [bridge], model).length === 1;
  };

  it.each(MODELS)('finds something under %s, and nothing that the oracle can test', (model) => {
    let found = 0;
    const property = fc.property(small, (drawn) => {
      const netlist = under(model, drawn);
      const bridges = sampled(netlist, 6).filter((bridge) => !closesLoop(bridge));
      const proved = provedByConflicts(netlist, bridges, model);
      found += proved.length;
      expect(proved.filter((bridge) => isTestable(netlist, bridgeDefect(bridge), model))).toEqual([]);
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
    expect(found).toBeGreaterThan(100);
  });

  it('makes the implications of Example 1, whose circuit is rebuilt from the text', () => {
    const netlist = circuit(
      'INPUT(B); INPUT(C); INPUT(G); OUTPUT(D); OUTPUT(E); OUTPUT(F); A = AND(B, C); H = NAND(B, C); D = NOT(H); E = OR(A, G); F = OR(A, H)',
    );
    const { aig, edges } = aigOf(netlist);
    const implier = new Implier(aig, [], new Budget());
    expect(implier.imply([edges[netOf(netlist, 'A')]])).toBe(true);
    const ones = netlist.names.filter((_, net) => implier.valueOf(edges[net]) === 1);
    expect(ones.sort().join('')).toBe('ABCDEF');
  });

  it('uses that b of Figure 4 is uncontrollable to 0 only under unknown power-up', () => {
    const netlist = circuit('INPUT(a); INPUT(c); OUTPUT(b); OUTPUT(c); q = DFF(b); b = OR(a, q)');
    expect(MODELS.map((model) => isProved(netlist, 'b', 'dominant-0', 'c', model))).toEqual([
      false,
      false,
      true,
    ]);
  });

  it('uses a constant that holds from reset', () => {
    const netlist = circuit('INPUT(a); INPUT(c); OUTPUT(b); OUTPUT(c); q = DFF(b); b = AND(a, q)');
    expect(MODELS.map((model) => isProved(netlist, 'b', 'dominant-1', 'c', model))).toEqual([
      false,
      true,
      true,
    ]);
  });

  it('does not take a flip-flop that toggles for uncontrollable', () => {
    const netlist = circuit('INPUT(c); OUTPUT(c); q = DFF(n); n = NOT(q)');
    expect(isProved(netlist, 'q', 'dominant-0', 'c', 'unknown')).toBe(false);
  });

  it('sees a side input that conflicts, an effect that is blocked, and one that cancels itself', () => {
    const ports = 'INPUT(a); INPUT(b); INPUT(c); OUTPUT(y)';
    const gates = [
      'g = OR(b, c); h = OR(a, c); y = AND(g, h)',
      'g = AND(a, b); h = AND(a, b, c); y = XOR(g, h)',
      'g = NOT(b); h = BUFF(b); y = AND(g, h)',
    ];
    for (const each of gates)
      expect(isProved(circuit(`${ports}; ${each}`), 'a', 'dominant-0', 'b', 'scan')).toBe(true);
  });
});
