/** Stand-ins for threads and for a checkpoint file. */
import { Budget } from '../../src/core/budget.js';
import { assist } from '../../src/prove/assistant.js';

/** A helper takes `pace` steps whenever it is asked whether it has ended, and dies after `lifetime` of them. */
export function steppedTeam({ helpers = 1, pace = 1, lifetime = Infinity }) {
  const team = {
    helpers,
    /** What the helpers have sent. */
    reports: [],
    running: 0,
    prepare: () => undefined,
    pause: () => undefined,
    hire(_thread, _routine, setup) {
      const [orders, reports] = [[], []];
      let [steps, ended] = [0, false];
      const send = (report) => {
        if (ended) return;
        reports.push(structuredClone(report));
        team.reports.push(report);
      };
      const task = assist(structuredClone(setup), { send, receive: () => orders.shift() }, new Budget());
      const end = () => {
        if (!ended) team.running--;
        ended = true;
        task.return();
      };
      team.running++;
      return {
        get hasEnded() {
          for (let left = pace; left > 0 && !ended; left--)
            if (steps++ >= lifetime || task.next().done) end();
          return ended;
        },
        send: (order) => orders.push(structuredClone(order)),
        receive: () => reports.shift(),
        dismiss: end,
      };
    },
  };
  return team;
}

/** `earlier` and `kept` are lists of kind and record. */
export function memoryJournal(earlier = []) {
  const kept = [];
  return {
    kept,
    recall: (kind) => earlier.filter(([own]) => own === kind).map(([, record]) => record),
    keep: (kind, record) => kept.push([kind, JSON.parse(JSON.stringify(record))]),
  };
}
