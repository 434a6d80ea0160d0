/** A team without threads, for tests: a helper runs to its end the moment that it is hired. */
import { Budget, untilStopped } from '../../src/core/budget.js';
import type { Team } from '../../src/core/team.js';

/** A helper with `diesAfter` dies while it is about to send one message more than that. */
export function inlineTeam({ diesAfter = Infinity } = {}): Team {
  const death = new Error('died');
  return {
    helpers: 1,
    prepare: () => undefined,
    pause: () => undefined,
    hire(_thread, routine, setup) {
      const reports = [];
      const send = (report): void => {
        if (reports.length === diesAfter) throw death;
        reports.push(structuredClone(report));
      };
      try {
        untilStopped(() =>
          routine.run(structuredClone(setup), { send, receive: () => undefined }, new Budget()),
        );
      } catch (error) {
        if (error !== death) throw error;
      }
      return {
        hasEnded: true,
        send: () => undefined,
        receive: () => reports.shift(),
        dismiss: () => undefined,
      };
    },
  };
}
