import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { Random } from '../../src/core/random.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { diagnose } from '../../src/equiv/suspects.js';
import { parseBench } from '../../src/formats/bench/reader.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { productOf } from '../../src/problem/product.js';
import { checkReplacement } from '../../src/replace/replace.js';
import { rivalRun } from '../../src/replace/rival.js';
import { subjectsOfPair, valuesOf } from '../../src/report/runs.js';
import { ROOT } from '../support/cli.js';
import { anonymous, withWrongGate } from '../support/mutants.js';
import { matched } from '../support/pairs.js';
import { mutatedPair } from '../support/random-netlist.js';

const example = (name: string): Netlist =>
  parseBench(readFileSync(join(ROOT, `circuits/${name}.bench`), 'utf8'), name);
const FILES = { spec: 'spec', impl: 'impl' };

function diagnosed(spec: Netlist, impl: Netlist) {
  const pair = matched({ spec, impl });
  const { refutation: run } = checkEquivalence(pair, { seed: 1 }, new Budget());
  const diagnosis = run && diagnose(pair, productOf(pair), run, 1, new Budget());
  return diagnosis && { ...diagnosis, pair, run };
}

it.each([
  ['the same names', (name: string) => example(name), 1, 0.95],
  ['no names', (name: string) => anonymous(example(name)), 5, 0.6],
  ['other logic and no names', (name: string) => anonymous(example(`${name}.opt`)), 5, 0.6],
])('usually finds a wrong gate in a circuit with %s', (_, baseOf, among, share) => {
  const random = new Random(5);
  const hits = ['fifo', 'arbiter', 'traffic-light'].flatMap((name) =>
    Array.from({ length: 12 }, () => withWrongGate(baseOf(name), random)).flatMap(({ mutant, gate }) => {
      const suspects = diagnosed(example(name), mutant)?.suspects.slice(0, among);
      return suspects?.some(({ net }) => net === gate) ?? [];
    }),
  );
  expect(hits.length).toBeGreaterThan(25);
  expect(hits.filter(Boolean).length / hits.length).toBeGreaterThanOrEqual(share);
});

it('follows a difference back through flip-flops, without their names', () => {
  const line = (gate: string): Netlist =>
    parseBench(
      `INPUT(a)\nINPUT(b)\nOUTPUT(y)\ng = ${gate}(a, b)\np = DFF(g)\nq = DFF(p)\nr = DFF(q)\ny = XOR(r, a)`,
      'c',
    );
  const impl = line('XOR');
  const found = diagnosed(line('OR'), anonymous(impl));
  expect(found?.suspects[0]).toMatchObject({
    net: impl.names.indexOf('g'),
    cycle: Number(found?.run.cycle) - 3,
  });
});

it('gives the values that the nets have in the counterexample', () => {
  const property = fc.property(mutatedPair(), ({ spec, impl }) => {
    const found = diagnosed(spec, impl);
    if (found === undefined) return;
    const [specValues, implValues] = subjectsOfPair(found.pair, FILES, found.run).map((run) => [
      ...valuesOf(run),
    ]);
    expect(found.trail).not.toEqual([]);
    for (const { net, cycle, value, partner } of found.trail) {
      expect(value).toBe(implValues[cycle][net]);
      expect(partner?.value).toBe(partner && specValues[cycle][partner.net]);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

it('gives no hints once the budget has ended', () => {
  const found = diagnosed(example('fifo'), example('fifo.bug'));
  const ended = new Budget({ timeoutSeconds: 0 });
  expect(found).toBeDefined();
  expect(found && diagnose(found.pair, productOf(found.pair), found.run, 1, ended)).toBeUndefined();
});

it('shows a refuted replacement by a run that differs in its last cycle, and not before', () => {
  let refuted = 0;
  const property = fc.property(mutatedPair(), (circuits) => {
    const pair = matched(circuits);
    const { refutation } = checkReplacement(pair, { maxDelay: 1, seed: 1 }, new Budget());
    if (refutation === undefined) return;
    refuted++;
    const run = rivalRun(pair, refutation, new Budget());
    const [spec, impl] = subjectsOfPair(pair, FILES, run).map((subject) =>
      Array.from(valuesOf(subject), (values) => values[subject.watched.net]),
    );
    expect(impl).toEqual(refutation.outputs.slice(0, run.cycle + 1).map((values) => values[run.output]));
    expect(spec.findIndex((value, cycle) => value !== impl[cycle])).toBe(run.cycle);
  });
  fc.assert(property, { seed: 4, numRuns: 25 });
  expect(refuted).toBeGreaterThan(5);
});
