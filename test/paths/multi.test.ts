import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Trace } from '../../src/cnf/unrolling.js';
import { range } from '../../src/core/arrays.js';
import { Budget } from '../../src/core/budget.js';
import type { Bit } from '../../src/core/types.js';
import { unitDelays } from '../../src/formats/delays.js';
import { evaluateCycle } from '../../src/netlist/evaluate.js';
import { parsePathChains } from '../../src/paths/list.js';
import type { FaultList } from '../../src/paths/multi/faults.js';
import { allFaults, bothFaults, listed, sampledFaults } from '../../src/paths/multi/faults.js';
import { MultiGraph } from '../../src/paths/multi/graph.js';
import { longestPaths } from '../../src/paths/multi/longest.js';
import type { Recorder } from '../../src/paths/multi/replay.js';
import type { MultiLevel } from '../../src/paths/multi/run.js';
import { testMultiPaths } from '../../src/paths/multi/run.js';
import type { ShownRow } from '../../src/report/paths/multi.js';
import { multiRowMaker } from '../../src/report/paths/multi.js';
import type { Gate, LatchDesign, Storage } from '../support/latch-designs.js';
import { latchDesign, modelOf, settle } from '../support/latch-designs.js';
import type { Moment, OraclePath } from '../support/multi-paths-oracle.js';
import { crosses, oraclePaths, PathOracle, pathText } from '../support/multi-paths-oracle.js';

const RUNS = Number(process.env.SEQSAT_RUNS ?? 250);
const MAX_PATHS = 150;

function graphOf(design: LatchDesign, segments = 5): MultiGraph | undefined {
  const model = modelOf(design);
  return model?.phased && new MultiGraph(model, model.phased, segments);
}

function decide(graph: MultiGraph, faults: FaultList, level: MultiLevel = 'none'): ShownRow[] {
  const rowOf = multiRowMaker(graph, unitDelays(graph.phased.drawn));
  const rows: ShownRow[] = [];
  const record: Recorder = (fault, decision) =>
    rows.push({ ...rowOf(fault, decision, undefined), values: decision.values?.() });
  testMultiPaths(graph, faults, { level, record, synchronize: false, seed: 1 }, new Budget());
  return rows;
}

function pathsOf(
  design: LatchDesign,
  { phased: { drawn }, maxSegments }: MultiGraph,
): Map<string, OraclePath> {
  const clocks = new Set(drawn.names.filter((_, net) => drawn.clockNets?.[net] === 1));
  return new Map(oraclePaths(design, clocks, maxSegments).map((path) => [pathText(path), path]));
}

/** The run of a test, by the definition of the design. Only the stored values of frame 0 come from the model. */
function replay(design: LatchDesign, { model }: MultiGraph, launchPhase: number, test: Trace): Moment[] {
  const first = evaluateCycle(model, test.start, test.inputs[0]);
  const storage = design.storage.map((each) => ({
    ...each,
    init: first[model.names.indexOf(each.name)] as Bit,
  }));
  const run: Moment[] = [];
  test.inputs.forEach((inputs, frame) => {
    const phase = (launchPhase + design.phases + frame - 1) % design.phases;
    run.push({ phase, values: settle({ ...design, storage }, phase, inputs, run.at(-1)?.values) });
  });
  return run;
}

function forRandomDesigns(numRuns: number, check: (design: LatchDesign, graph: MultiGraph) => void): void {
  const property = fc.property(latchDesign(), fc.integer({ min: 1, max: 5 }), (design, segments) => {
    const graph = graphOf(design, segments);
    fc.pre(graph !== undefined && graph.total <= MAX_PATHS);
    check(design, graph);
  });
  fc.assert(property, { numRuns, seed: 8 });
}

describe('multi-cycle paths of random designs', () => {
  it('have the verdicts of the oracle, and tests that keep to their schedules', () => {
    const seen = new Set<string>();
    forRandomDesigns(RUNS, (design, graph) => {
      const [paths, oracle] = [pathsOf(design, graph), new PathOracle(design)];
      const starts = oracle.anyMoments();
      const rows = decide(graph, allFaults(graph));
      expect(rows.map(({ path }) => path).sort()).toEqual([...paths.keys(), ...paths.keys()].sort());
      for (const { path: text, transition, verdict, step, schedule, values } of rows) {
        const [path, final] = [paths.get(text) ?? [], transition === 'rising' ? 1 : 0] as const;
        expect(verdict, `${text} ${transition}`).toBe(
          oracle.hasTest(path, final, starts) ? 'testable' : 'untestable',
        );
        seen.add(`${verdict} ${step}`);
        expect(schedule !== undefined && values !== undefined).toBe(verdict === 'testable');
        if (schedule === undefined || values === undefined) continue;
        const run = replay(design, graph, schedule.launchPhase, values);
        const after = (moment: Moment): Moment[] => run.slice(run.indexOf(moment) + 1).slice(0, 1);
        expect(oracle.hasTest(path, final, [run[0]], after)).toBe(true);
        expect(schedule.crossings.every((frame, i) => crosses(path[i], run[frame], after(run[frame])))).toBe(
          true,
        );
      }
    });
    expect([...seen].sort()).toEqual(['testable 3', 'untestable 1', 'untestable 2', 'untestable 3']);
  });

  it('are untestable under invariants only if no run from the start tests them', () => {
    let gained = 0;
    forRandomDesigns(RUNS / 5, (design, graph) => {
      const [paths, oracle] = [pathsOf(design, graph), new PathOracle(design)];
      const [reachable, free] = [oracle.reachableMoments(), decide(graph, allFaults(graph))];
      decide(graph, allFaults(graph), 'inductive').forEach(({ path, transition, verdict }, i) => {
        if (oracle.hasTest(paths.get(path) ?? [], transition === 'rising' ? 1 : 0, reachable))
          expect(verdict).toBe('testable');
        if (free[i].verdict === 'untestable') expect(verdict).toBe('untestable');
        else if (verdict === 'untestable') gained++;
      });
    });
    expect(gained).toBeGreaterThan(0);
  });

  it('are read back from their text, and ranked by length', () => {
    forRandomDesigns(RUNS / 5, (_, graph) => {
      fc.pre(graph.total > 0n);
      const faults = allFaults(graph);
      const rows = decide(graph, faults);
      const list = rows.map(({ path, transition }) => `${path} ${transition}`).join('\n');
      expect(parsePathChains(list, 'list', graph)).toEqual(range(faults.length).map((i) => faults.at(i)));
      const ranked = longestPaths(graph, unitDelays(graph.phased.drawn), Infinity, new Budget());
      const longest = decide(graph, bothFaults(ranked));
      expect(longest.map(({ length }) => length)).toEqual(
        rows.map(({ length }) => length).sort((a, b) => b - a),
      );
      expect(new Set(longest.map(({ path }) => path))).toEqual(new Set(rows.map(({ path }) => path)));
    });
  });
});

/** `storage` has lines of name, type, data and clock; `gates` of name, kind and fanins. */
function designOf(storage: string[], gates: string[], more: Partial<LatchDesign> = {}): LatchDesign {
  return {
    phases: 2,
    clocks: [{ name: 'clk', rise: 1, fall: 0 }],
    inputs: ['a', 'b'],
    outputs: ['y'],
    storage: storage
      .map((line) => line.split(' '))
      .map(([name, type, data, clock = 'clk']) => ({
        name,
        type: type as Storage['type'],
        data,
        clock,
        init: 0,
      })),
    gates: gates
      .map((line) => line.split(' '))
      .map(([name, kind, ...fanins]) => ({ name, kind: kind as Gate['kind'], fanins })),
    ...more,
  };
}

function decideOne(design: LatchDesign, line: string): ShownRow {
  const graph = graphOf(design) as MultiGraph;
  const [row] = decide(graph, listed(parsePathChains(line, 'list', graph)));
  const oracle = new PathOracle(design);
  const path = pathsOf(design, graph).get(row.path) ?? [];
  expect(oracle.hasTest(path, row.transition === 'rising' ? 1 : 0, oracle.anyMoments())).toBe(
    row.verdict === 'testable',
  );
  return row;
}

// The figures are rebuilt from what the thesis's text says about them.
describe("the thesis's examples", () => {
  it('5: the side inputs of one segment contradict each other', () => {
    const gates = ['d or a b', 'e and c d', 'g or e b', 'f not a', 'y and g f'];
    const design = designOf(['c ah i'], gates, { inputs: ['a', 'b', 'i'] });
    expect(decideOne(design, 'c e g y rising')).toMatchObject({ verdict: 'untestable', step: 1 });
  });

  it('6: the value before the launch blocks the transition', () => {
    // The thesis has R take, at the clock's edge, what Q was before. As a latch, R closes a transparent loop.
    const loop = (type: string): LatchDesign => designOf(['p ah a', `r ${type} q`], ['q and p r', 'y buf r']);
    expect(graphOf(loop('ah'))).toBeUndefined();
    expect(decideOne(loop('re'), 'p q r rising')).toMatchObject({ verdict: 'untestable', step: 1 });
    expect(decideOne(loop('re'), 'p q r falling').verdict).toBe('testable');
  });

  it('7: the flow backtracks to a later crossing of the first segment', () => {
    const clocks = [
      { name: 'clk0', rise: 0, fall: 1 },
      { name: 'early', rise: 0, fall: 1 },
      { name: 'clk2', rise: 1, fall: 3 },
      { name: 'clk3', rise: 2, fall: 3 },
      { name: 'clk4', rise: 1, fall: 2 },
    ];
    // L1 is transparent in the first and the third phase, and the source can change only in the first.
    const storage = ['s ah a clk0', 'l1 ah s clk1', 'l2 ah l1 clk2', 'l3 ah l2 clk3', 'y ah l3 clk4'];
    const design = designOf(storage, ['clk1 or early clk3'], { phases: 4, clocks });
    expect(decideOne(design, 's l1 l2 l3 y @output=y rising').schedule).toEqual({
      launchPhase: 0,
      crossings: [3, 3, 3, 6, 6],
    });
  });
});

describe('each step has a path that only it can reject', () => {
  it('1: a segment that no phase sensitizes, though the latches let the transition flow', () => {
    const design = (side: string): LatchDesign =>
      designOf(['m al a', 's ah m'], ['n not b', 'g and s b', `y and g ${side}`]);
    expect(decideOne(design('n'), 'a m s g y')).toMatchObject({ verdict: 'untestable', step: 1 });
    expect(decideOne(design('b'), 'a m s g y').verdict).toBe('testable');
  });

  it('2: segments that are sensitized only in phases which the latches do not join', () => {
    const design = (type: string): LatchDesign => designOf([`m ${type} g`], ['g and a clk', 'y buf m']);
    expect(decideOne(design('al'), 'a g m y')).toMatchObject({ verdict: 'untestable', step: 2 });
    expect(decideOne(design('ah'), 'a g m y').verdict).toBe('testable');
  });

  it('3: segments that need opposite values of one input, a phase apart', () => {
    const design = (kind: string): LatchDesign =>
      designOf(['m al g', 'k al b', 's ah h'], ['g and a b', `h ${kind} m k`, 'y buf s']);
    expect(decideOne(design('or'), 'a g m h s y')).toMatchObject({ verdict: 'untestable', step: 3 });
    expect(decideOne(design('and'), 'a g m h s y').verdict).toBe('testable');
  });
});

describe('the definition', () => {
  it('lets the first segment be sensitized only after the launch', () => {
    const design = designOf(['s ah a'], ['y or s clk']);
    expect(decideOne(design, 's y').schedule).toEqual({ launchPhase: 1, crossings: [2] });
  });

  it('needs the enable of a gated latch', () => {
    const design = (kind: string): LatchDesign => designOf(['y ah g e'], ['e and clk b', `g ${kind} a b`]);
    expect(decideOne(design('or'), 'a g @ff=y').verdict).toBe('untestable');
    expect(decideOne(design('and'), 'a g @ff=y').verdict).toBe('testable');
  });
});

describe('a sample', () => {
  it('has distinct faults, each as often as any other', () => {
    const graph = graphOf(designOf(['m al g', 's ah m'], ['g and a s', 'y or s b'])) as MultiGraph;
    const [size, rounds, total] = [5, 2000, Number(2n * graph.total)];
    const counts = new Map<string, number>();
    for (let seed = 0; seed < rounds; seed++) {
      const sample = sampledFaults(graph, size, seed);
      const keys = new Set(range(size).map((i) => JSON.stringify(sample.at(i))));
      expect(keys.size).toBe(size);
      for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const mean = (size * rounds) / total;
    expect(counts.size).toBe(total);
    for (const amount of counts.values()) expect(Math.abs(amount - mean)).toBeLessThan(4 * Math.sqrt(mean));
  });

  it('is drawn from exact counts beyond 2^53', () => {
    const gates = range(70).map((i) => `g${i + 1} xor g${i} g${i}`);
    const graph = graphOf(designOf(['g0 ah a'], [...gates, 'y buf g70'])) as MultiGraph;
    expect(graph.total).toBe(2n ** 71n + 1n);
    const rows = decide(graph, sampledFaults(graph, 40, 1));
    expect(new Set(rows.map(({ segments }) => segments))).toEqual(new Set([1, 2]));
    expect(new Set(rows.map(({ path }) => path.slice(-30))).size).toBeGreaterThan(4);
  });
});
