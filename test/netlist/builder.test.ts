import { describe, expect, it } from 'vitest';
import { NetlistBuilder } from '../../src/netlist/builder.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { faninsOf, Kind } from '../../src/netlist/netlist.js';
import { refusal } from '../formats/helpers.js';

function build(describe: (builder: NetlistBuilder) => void): Netlist {
  const builder = new NetlistBuilder('f');
  describe(builder);
  return builder.build({ name: 'n', declaresInit: true });
}

describe('NetlistBuilder', () => {
  it('numbers the sources first, then each cone in one piece', () => {
    const netlist = build((b) => {
      b.gate('y', Kind.And, ['y1', 'q']);
      b.gate('z1', Kind.Not, ['a']);
      b.gate('y1', Kind.Not, ['a']);
      b.gate('z', Kind.Or, ['z1', 'free']);
      b.flipFlop('q', 'y', 1);
      b.input('a');
      b.outputPort('out', 'y');
    });
    expect(netlist.names).toEqual(['a', 'q', 'free', 'y1', 'y', 'z1', 'z']);
    expect([...faninsOf(netlist, 4)]).toEqual([3, 1]);
    expect(netlist.flipFlops).toEqual([{ net: 1, next: 4, init: 1 }]);
    expect(netlist.outputs).toEqual([{ name: 'out', net: 4 }]);
    expect(netlist.undriven).toEqual([2]);
    expect(netlist.notes).toEqual([expect.stringMatching(/no driver.*: free$/)]);
  });

  it('counts a repeated output once, but refuses two nets under one name', () => {
    const twice = (net: string): Netlist =>
      build((b) => {
        b.input('a');
        b.input('b');
        b.output('a');
        b.outputPort('a', net, 4);
      });
    expect(twice('a').outputs).toHaveLength(1);
    expect(refusal(() => twice('b'))).toBe("f:4: two different outputs are named 'a'");
  });

  it('refuses a second driver', () => {
    const message = refusal(() =>
      build((b) => {
        b.input('a', 1);
        b.gate('a', Kind.Const0, [], 7);
      }),
    );
    expect(message).toBe("f:7: net 'a' is driven twice (first on line 1, as an input)");
  });

  it('names the nets of a loop in the direction of the signal', () => {
    const message = refusal(() =>
      build((b) => {
        b.gate('outside', Kind.Buf, ['a'], 1);
        b.gate('a', Kind.Not, ['c'], 2);
        b.gate('b', Kind.Not, ['a'], 3);
        b.gate('c', Kind.Not, ['b'], 4);
      }),
    );
    expect(message).toBe('f:2: combinational loop: a -> b -> c -> a');
  });

  it.each<[string, (builder: NetlistBuilder) => void]>([
    ["output 'q'", (b) => b.output('q')],
    ["property 'p'", (b) => b.bad('p', 'q')],
    ["property 'p'", (b) => b.constraint('p', 'q')],
    ["property 'p'", (b) => b.justice('p', ['q'])],
    ["property 'p'", (b) => b.fairness('p', 'q')],
  ])('refuses an undriven net that reaches %s through a flip-flop', (observer, observe) => {
    const message = refusal(() =>
      build((b) => {
        b.flipFlop('q', 'typo', 0, 5);
        observe(b);
      }),
    );
    expect(message).toBe(`f:5: net 'typo' has no driver, and ${observer} depends on it`);
  });

  it('takes a chain of a million gates, listed backwards, that all read one net', () => {
    const length = 1_000_000;
    const netlist = build((b) => {
      b.output(`g${length}`);
      for (let i = length; i > 0; i--) b.gate(`g${i}`, Kind.Nand, [`g${i - 1}`, 'g0']);
      b.input('g0');
    });
    expect(netlist.outputs[0].net).toBe(length);
    expect([...faninsOf(netlist, length)]).toEqual([length - 1, 0]);
  });
});
