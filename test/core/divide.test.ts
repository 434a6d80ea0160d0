import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { Budget, Stopped } from '../../src/core/budget.js';
import { divide, Division } from '../../src/core/divide.js';
import { inlineTeam } from '../support/team.js';

/** Part n lists n and its square. It stops between the two at `stopAt`. */
const squares = new Division('squares', ({ stopAt }, budget) => {
  budget.spend(1000);
  return {
    empty: () => [],
    run(part, result) {
      result.push(part);
      budget.spend(part);
      if (part === stopAt) throw new Stopped('timeout');
      result.push(part * part);
    },
  };
});

function run(team, stopAt = -1, taken = []) {
  const budget = new Budget({ team });
  const take = (part, result, isWhole) => taken.push([part, result, isWhole]);
  divide(squares, { setup: { stopAt }, parts: range(6), isLarge: true, take }, budget);
  return { taken: taken.sort(), work: budget.work };
}

describe('divided work', () => {
  const expected = { taken: range(6).map((part) => [part, [part, part * part], true]), work: 15 };

  it('gives the same results and the same count of work, whoever does it', () => {
    expect(run(undefined)).toEqual(expected);
    expect(run(inlineTeam())).toEqual(expected);
  });

  it('does again what a dead helper had claimed', () => {
    for (const diesAfter of [0, 2]) expect(run(inlineTeam({ diesAfter }))).toEqual(expected);
  });

  it('hands in an unfinished part once, when it is stopped', () => {
    for (const team of [undefined, inlineTeam()]) {
      const taken = [];
      expect(() => run(team, 5, taken)).toThrow(Stopped);
      expect(taken).toEqual([...expected.taken.slice(0, 5), [5, [5], false]]);
    }
  });

  it("drops a stopped helper's piece once this thread has handed in more of that part", () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    const relay = new Division('relay', (_, budget) => ({
      empty: () => [],
      drain: (result) => (result.length === 0 ? undefined : result.splice(0)),
      run(part, result) {
        if (part === 1) return;
        result.push('first');
        if (budget.team === undefined) throw new Stopped('memory');
        vi.advanceTimersByTime(1000);
        budget.check();
        result.push('second');
        throw new Stopped('timeout');
      },
    }));
    const taken = [];
    const work = { setup: {}, parts: range(2), isLarge: true, take: (part, own) => taken.push([part, own]) };
    expect(() => divide(relay, work, new Budget({ team: inlineTeam() }))).toThrow(Stopped);
    expect(taken).toEqual([
      [1, []],
      [0, ['first']],
      [0, ['second']],
    ]);
  });
});
