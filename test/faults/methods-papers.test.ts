/**
 * The papers' worked examples. The figures were not at hand, so each circuit is rebuilt as the smallest that has
 * the implications which the text names. `named` confirms every claim with the oracle.
 */
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { stuckAtDefect } from '../../src/faults/defect.js';
import { faultName } from '../../src/faults/list.js';
import { Circuit } from '../../src/faults/methods/circuit.js';
import type { MethodName, MethodOptions } from '../../src/faults/methods/index.js';
import { extendForward, justify } from '../../src/faults/methods/learning.js';
import { Window } from '../../src/faults/methods/window.js';
import { staticFactsFor } from '../../src/mine/mine.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { isTestable } from '../support/faults-oracle.js';
import { allFaults, circuit, named } from './methods-support.js';

const SCAN = { model: 'scan' } as const;

/** Those of `faults` that the method proves untestable. */
function proved(name: MethodName, netlist: Netlist, faults: string[], options: Partial<MethodOptions> = {}) {
  const found = named(name, netlist, options);
  return faults.filter((fault) => found.has(fault));
}

/** The method proves all of `faults`, and the weaker one none. */
function expectGain(name: MethodName, weaker: MethodName, netlist: Netlist, faults: string[]): void {
  expect(proved(name, netlist, faults)).toEqual(faults);
  expect(proved(weaker, netlist, faults)).toEqual([]);
}

/** The value of `implied` when `given` is 1, before and after learning. */
function learns(netlist: Netlist, given: string, learn: (window: Window) => boolean, implied: string) {
  const window = new Window(new Circuit(netlist), { frames: 1, present: 0, facts: [] }, () => undefined);
  window.values.assume([window.lit(netlist.names.indexOf(given), 0, 1)]);
  const before = window.value(netlist.names.indexOf(implied), 0);
  expect(learn(window)).toBe(true);
  return [before, window.value(netlist.names.indexOf(implied), 0)];
}

describe('Redundancy Identification Using Transitive Closure', () => {
  it('Figure 1 has four redundant faults', () => {
    const netlist = circuit('a b', 'd', 'c = AND(a, b); d = OR(b, c)');
    expect([...named('closure', netlist, SCAN).keys()].sort()).toEqual(['a /0', 'a /1', 'b->c /0', 'c /0']);
  });
});

describe('Using Contrapositives to Enhance the Implication Graphs of Logic Circuits', () => {
  it('Figure 7: the oring node of one gate gives the 0 of its twin', () => {
    const netlist = circuit('a b', 'y', 'c = AND(a, b); d = AND(a, b); y = XOR(c, d)');
    const facts = staticFactsFor(netlist, new Budget());
    expect(proved('closure', netlist, ['y /0'], { ...SCAN, facts })).toEqual(['y /0']);
    expect(proved('closure', netlist, ['y /0'], SCAN)).toEqual([]);
  });

  it('Figure 10: a branch is observable only when it is 0', () => {
    const netlist = circuit('a b', 'e', 'c = AND(a, b); d = AND(a, b); e = OR(c, d)');
    expectGain('closure', 'fires', netlist, ['a->c /0']);
  });
});

describe('Identifying Sequential Redundancies Without Search', () => {
  it('a signal that enters a gate through two flip-flops is 1-cycle redundant', () => {
    const netlist = circuit('a', 'd c', 'b = DFF(a); c = DFF(a); d = AND(b, c)');
    expect(named('fires', netlist).get('c->d /1')).toBe(1);
    expect(proved('fires', netlist, ['c->d /1'], SCAN)).toEqual([]);
  });
});

describe('A Graph Traversal Based Framework for Sequential Logic Implication', () => {
  // y and z are added: each is 1 only if an implication of d = 1 fails.
  const netlist = circuit(
    'a g',
    'y z',
    'b = DFF(a); d = AND(a, b); e = OR(a, g); f = NAND(d, e); y = AND(d, f); p = DFF(d); n = NOT(b); z = AND(p, n)',
  );

  it('Figure 5: d = 1 implies f = 0, and b = 1 a cycle later', () => {
    expect(proved('fires', netlist, ['y /0', 'z /0'])).toEqual(['y /0', 'z /0']);
    expect(proved('fires', netlist, ['y /0', 'z /0'], { frames: 1 })).toEqual(['y /0']);
  });
});

describe('Sequential Redundancy Identification Using Recursive Learning', () => {
  it('both justifications of y need f', () => {
    const netlist = circuit('a c f', 'y', 'd = AND(a, f); e = AND(f, c); y = OR(d, e)');
    expect(learns(netlist, 'y', (window) => justify(window, 0, 1), 'f')).toEqual([2, 1]);
  });

  it('so a fault that needs y without f is untestable', () => {
    const netlist = circuit(
      'a b c k',
      'y z',
      'd = AND(a, b, c); e = AND(a, b, k); y = OR(d, e); f = AND(a, b); z = AND(y, f)',
    );
    expectGain('recursive', 'fires', netlist, ['f /1']);
  });
});

describe('Multi-Node Static Logic Implications for Redundancy Identification', () => {
  it('Figure 2: f /1 needs both values of a', () => {
    const netlist = circuit('a b d', 'g', 'c = NAND(a, b); e = NOR(c, d); f = BUFF(a); g = AND(e, f)');
    expect(proved('pairs', netlist, ['f /1'])).toEqual(['f /1']);
  });

  it('Figure 3: the four values of two reconverging inputs hide what neither input does', () => {
    const netlist = circuit('A B', 'y', 'C = XOR(A, B); D = XOR(A, B); y = XOR(C, D)');
    expectGain('pairs', 'fires', netlist, ['y /0']);
  });
});

describe('Maximizing Impossibilities for Untestable Fault Identification', () => {
  it('Figure 4: a fault needs a = 1, b = 1 and c = 0 of an AND gate', () => {
    const netlist = circuit('a b k', 'y', 'c = AND(a, b); n = NOT(c); y = AND(a, b, n, k)');
    expectGain('impossible', 'fires', netlist, ['k /0', 'k /1']);
  });
});

describe('A Novel, Low-Cost Algorithm for Sequentially Untestable Fault Identification', () => {
  it('Example 2: seven faults need both values of x', () => {
    const netlist = circuit(
      'w x y z',
      'e',
      'b = OR(x, w); d = NOT(b); a = AND(x, z); a1 = BUFF(a); a2 = BUFF(a); c = NAND(a1, a2, y); e = AND(c, d)',
    );
    const faults = ['x->a /0', 'a /0', 'a1 /0', 'a2 /0', 'c /1', 'z /0', 'z /1'];
    expect(proved('any-frame', netlist, faults)).toEqual(faults);
  });

  const recombining = 'r = DFF(k); k = AND(i, r); A = BUFF(r); E = DFF(A); C = AND(A, b); D = AND(E, C)';

  it('Figures 6 and 7: a fault that meets its own copy a cycle later is testable', () => {
    const netlist = circuit('i b', 'D', recombining);
    const faults = allFaults(netlist).filter((fault) => faultName(netlist, fault) === 'A /1');
    expect(faults.map((fault) => isTestable(netlist, stuckAtDefect(fault), 'unknown'))).toEqual([true]);
    expect(proved('any-frame', netlist, ['A /1'])).toEqual([]);
  });

  it('Figure 8: it is untestable if a later gate blocks both copies', () => {
    const netlist = circuit('i b', 'F', `${recombining}; F = AND(D, r)`);
    expect(proved('any-frame', netlist, ['A /1'])).toEqual(['A /1']);
    expect(proved('any-frame', netlist, ['A /1'], { frames: 1 })).toEqual([]);
  });

  it('a fault in the last frame has the most predecessors', () => {
    const netlist = circuit('a', 'y', 'p = DFF(a); q = DFF(p); r = DFF(a); s = DFF(r); y = AND(q, s)');
    expectGain('any-frame', 'fires', netlist, ['s /1']);
  });
});

describe('Untestable Fault Identification through Enhanced Necessary Value Assignments', () => {
  it('Figure 2: X = 0 and E = 1 conflict around B', () => {
    const netlist = circuit(
      'D E K',
      'y',
      'A = AND(D, E); C = NOT(E); H = BUFF(E); F = BUFF(D); G = NOR(C, F); I = BUFF(G); J = NOT(K);' +
        'B = AND(H, I, J); X = OR(A, B, K); y = AND(X, E)',
    );
    expectGain('necessary', 'fires', netlist, ['X /1']);
  });

  it('Figure 4(a): X, Y and Z exclude each other, though no two do', () => {
    const netlist = circuit(
      'A B F J',
      'y',
      'H = BUFF(A); I = BUFF(A); D = BUFF(B); E = BUFF(B); K = OR(H, I, J); G = OR(D, E, F); C = AND(A, B);' +
        'X = NOT(C); Y = NOR(F, J); Z = AND(G, K); y = AND(X, Y, Z)',
    );
    expectGain('necessary', 'closure', netlist, ['y /0']);
  });
});

describe('Extended Forward Implications and Dual Recurrence Relations', () => {
  it('Example 3: both values of B carry A beyond its frontier', () => {
    const netlist = circuit(
      'A B K',
      'H',
      'C = AND(A, B); D = OR(C, K); F = AND(D, B); G = NAND(A, B); H = AND(F, G)',
    );
    expect(learns(netlist, 'A', (window) => extendForward(window, 0), 'H')).toEqual([2, 0]);
  });

  it('Theorem 1: if both values of a net recur, a fault that needs either is untestable', () => {
    const netlist = circuit('b', 'y', 'g = DFF(h); h = BUFF(g); y = AND(g, b)');
    expectGain('recurrence', 'impossible', netlist, ['g->y /0', 'g->y /1']);
  });
});

describe('Static Learning for Problems in VLSI Test and Verification, chapter 2', () => {
  it('Figure 2.3: a value that needs itself a cycle earlier is unachievable', () => {
    const netlist = circuit('a b', 'y', 'q = DFF(n); n = OR(q, a); y = AND(q, b)');
    expectGain('recurrence', 'fires', netlist, ['q->y /1']);
    expect(proved('recurrence', netlist, ['q->y /1'], { model: 'reset' })).toEqual([]);
  });

  it('Figure 2.6: a conflict of five lines, two gates deep', () => {
    const netlist = circuit(
      'a1 a2 b1 b2',
      'y',
      'a = AND(a1, a2); b = NOR(b1, b2); c = AND(a, b); n = NOR(b1, b2, c); y = AND(a1, a2, n)',
    );
    expectGain('recurrence', 'fires', netlist, ['y /0']);
  });
});
