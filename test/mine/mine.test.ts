import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { X } from '../../src/core/types.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import { allowedStates } from '../../src/facts/state-space.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { MINE_DEFAULTS, mineInvariants } from '../../src/mine/mine.js';
import { withInit, withStart } from '../../src/netlist/netlist.js';
import { memoryJournal } from '../prove/job-support.js';
import { benchmarkPath, hasBenchmarks } from '../support/benchmarks.js';
import { isInductive } from '../support/induction-check.js';
import { allVectors, reachableStates, run, startStates, step } from '../support/oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';
import { inlineTeam } from '../support/team.js';

const mine = (netlist, options = {}, budget = new Budget(), known = NO_FACTS) =>
  mineInvariants(netlist, known, { ...MINE_DEFAULTS, ...options }, budget);
const holds = (clause, { values }) => clause.some(({ net, value }) => values[net] === value);
const allHold = (clauses, cycle) => clauses.every((clause) => holds(clause, cycle));

function cyclesFrom(netlist, states) {
  return states.flatMap((state) =>
    allVectors(netlist.inputs.length).map((inputs) => ({
      from: state.join(''),
      ...step(netlist, state, inputs),
    })),
  );
}

/** The largest subset of `clauses` that holds by induction of `depth` steps. */
function largestInductive(netlist, clauses, depth) {
  const all = cyclesFrom(netlist, allVectors(netlist.flipFlops.length));
  const after = (cycles) => {
    const states = new Set(cycles.map(({ next }) => next.join('')));
    return all.filter(({ from }) => states.has(from));
  };
  const survivors = (cycles) => clauses.filter((clause) => cycles.every((cycle) => holds(clause, cycle)));
  let base = cyclesFrom(netlist, startStates(netlist));
  for (let frame = 0; frame < depth; frame++, base = after(base)) clauses = survivors(base);
  for (let size = Infinity; clauses.length < size;) {
    size = clauses.length;
    const allowed = new Set(all.filter((cycle) => allHold(clauses, cycle)));
    let cycles = all;
    for (let frame = 0; frame < depth; frame++) cycles = after(cycles.filter((cycle) => allowed.has(cycle)));
    clauses = survivors(cycles);
  }
  return clauses;
}

function smallClauses(netlist) {
  const literals = netlist.names.flatMap((_, net) => [0, 1].map((value) => ({ net, value })));
  return literals.flatMap((a, i) => literals.slice(i).map((b) => [a, b]));
}

const circuits = sequentialNetlist({ inits: MIXED_STARTS, maxFlipFlops: 6, maxInputs: 2 });

test('of one- and two-net clauses, exactly the largest inductive set is found', () => {
  let constraining = 0;
  fc.assert(
    fc.property(circuits, fc.integer({ min: 1, max: 3 }), fc.nat(), (netlist, depth, seed) => {
      const { facts } = mine(netlist, { maxSize: 2, depth, seed }).invariants;
      const expected = largestInductive(netlist, smallClauses(netlist), depth);
      const all = cyclesFrom(netlist, allVectors(netlist.flipFlops.length));
      expect(all.map((cycle) => allHold(facts, cycle))).toEqual(all.map((cycle) => allHold(expected, cycle)));
      if (facts.length > 0) constraining++;
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(constraining).toBeGreaterThan(150);
});

test('the result is inductive and within the size limit, however early the run is stopped', () => {
  const limits = fc.record({
    maxSize: fc.integer({ min: 1, max: 6 }),
    effort: fc.constantFrom(1, 1e-4, 1e-5),
    depth: fc.integer({ min: 1, max: 2 }),
  });
  fc.assert(
    fc.property(circuits, limits, fc.nat(12), (netlist, options, polls) => {
      const { facts } = mine(netlist, options, new Budget({ isCancelled: () => polls-- <= 0 })).invariants;
      expect(largestInductive(netlist, facts, options.depth)).toEqual(facts);
      expect(facts.filter((fact) => fact.length > options.maxSize)).toEqual([]);
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('on small circuits the invariants allow exactly the reachable states', () => {
  fc.assert(
    fc.property(circuits, (netlist) => {
      const { facts } = mine(netlist).invariants;
      const allowed = cyclesFrom(netlist, allVectors(netlist.flipFlops.length)).filter((cycle) =>
        allHold(facts, cycle),
      );
      expect(new Set(allowed.map(({ from }) => from))).toEqual(
        new Set(reachableStates(netlist).map((state) => state.join(''))),
      );
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('given invariants are proved again, so false ones do no harm', () => {
  fc.assert(
    fc.property(circuits, (netlist) => {
      const reachable = {
        start: [],
        depth: 1,
        facts: smallClauses(netlist).map((clause) => clause.map((each) => ({ ...each, frame: 0 }))),
      };
      const { facts } = mine(netlist, {}, new Budget(), { ...NO_FACTS, reachable }).invariants;
      expect(largestInductive(netlist, facts, 1)).toEqual(facts);
    }),
    { seed: 4, numRuns: 100 },
  );
});

test('after the synchronizing sequence, every power-up state is one that the invariants start from', () => {
  let synchronized = 0;
  fc.assert(
    fc.property(circuits, (netlist) => {
      const { start, synchronizingSequence, facts } = mine(withInit(netlist, 'unknown'), {
        synchronize: true,
      }).invariants;
      for (const powerUp of allVectors(netlist.flipFlops.length)) {
        const reached = run(netlist, powerUp, synchronizingSequence).at(-1)?.next ?? powerUp;
        expect(start.map((value, i) => (value === X ? reached[i] : value))).toEqual(reached);
      }
      expect(largestInductive(withStart(netlist, start), facts, 1)).toEqual(facts);
      if (!start.includes(X)) synchronized++;
    }),
    { seed: 5, numRuns: 200 },
  );
  expect(synchronized).toBeGreaterThan(20);
});

describe('stages side by side', () => {
  test('give inductive invariants, the same alone, with a helper, and with one that dies', () => {
    let kept = 0;
    fc.assert(
      fc.property(circuits, fc.integer({ min: 1, max: 2 }), fc.nat(3), (netlist, depth, diesAfter) => {
        const options = { depth, manyNodes: 0 };
        const alone = mine(netlist, options);
        const { facts } = alone.invariants;
        expect(largestInductive(netlist, facts, depth)).toEqual(facts);
        expect(mine(netlist, options, new Budget({ team: inlineTeam({ diesAfter }) }))).toEqual(alone);
        kept += alone.stages.slice(3).reduce((sum, stage) => sum + stage.kept, 0);
      }),
      { seed: 6, numRuns: 40 },
    );
    expect(kept).toBeGreaterThan(5);
  });
});

describe('a checkpoint', () => {
  const modes = fc.record({ manyNodes: fc.constantFrom(0, 1000) });
  const allowed = (netlist, { invariants }) =>
    cyclesFrom(netlist, allVectors(netlist.flipFlops.length)).map((cycle) =>
      allHold(invariants.facts, cycle),
    );

  test('lets a stopped run go on to the same states, without repeating a stage', () => {
    fc.assert(
      fc.property(circuits, modes, fc.nat(20), (netlist, options, polls) => {
        const first = memoryJournal();
        const budget = new Budget({ isCancelled: () => polls-- <= 0 });
        const { facts } = mine(netlist, { ...options, journal: first }, budget).invariants;
        expect(largestInductive(netlist, facts, 1)).toEqual(facts);
        const second = memoryJournal(first.kept);
        const resumed = mine(netlist, { ...options, journal: second });
        expect(allowed(netlist, resumed)).toEqual(allowed(netlist, mine(netlist, options)));
        expect(first.kept.length + second.kept.length).toBe(resumed.stages.length);
      }),
      { seed: 7, numRuns: 30 },
    );
  });

  test('with false or malformed clauses costs only time', () => {
    const lists = fc.array(fc.array(fc.integer({ min: -1, max: 24 }), { maxLength: 3 }), {
      minLength: 1,
      maxLength: 2,
    });
    fc.assert(
      fc.property(circuits, modes, lists, (netlist, options, extra) => {
        const first = memoryJournal();
        const whole = mine(netlist, { ...options, journal: first });
        const journal = memoryJournal(
          first.kept.map(([kind, record]) => [kind, { ...record, clauses: [...record.clauses, ...extra] }]),
        );
        const resumed = mine(netlist, { ...options, journal });
        const { facts } = resumed.invariants;
        expect(largestInductive(netlist, facts, 1)).toEqual(facts);
        expect(allowed(netlist, resumed)).toEqual(allowed(netlist, whole));
      }),
      { seed: 8, numRuns: 30 },
    );
  });
});

describe.skipIf(!hasBenchmarks)('public benchmarks', () => {
  test.each([
    ['iscas89/s298', 218],
    ['iscas89/s386', 13],
    ['iscas89/s510', 47],
    ['iscas89/s820', 25],
    ['iscas89/s1488', 48],
    ['itc99/b01', 18],
    ['itc99/b02', 8],
    ['itc99/b06', 13],
  ])('the invariants of %s allow its %i reachable states', (name, reachable) => {
    const file = benchmarkPath(`${name}.bench`);
    const netlist = parseCircuit(readFileSync(file), file);
    const { invariants } = mine(netlist);
    expect(allowedStates(netlist, invariants.facts, 1, new Budget())).toMatchObject({
      exact: true,
      count: BigInt(reachable),
    });
    expect(isInductive(netlist, invariants)).toBe(true);
    const [net] = netlist.inputs;
    expect(isInductive(netlist, { ...invariants, facts: [...invariants.facts, [{ net, value: 1 }]] })).toBe(
      false,
    );
  });
});
