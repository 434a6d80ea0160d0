/** A helper thread's side of the portfolio: some engines on a copy of the ledger. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Task } from '../core/task.js';
import { interleave, runToEnd } from '../core/task.js';
import type { Channel, Routine } from '../core/team.js';
import type { ProofStep } from './claims.js';
import type { Engine } from './engines.js';
import { runnersOf } from './engines.js';
import { Ledger } from './ledger.js';
import type { Model } from './model.js';
import type { News } from './news.js';
import { Watch } from './news.js';
import type { PackedModel, PackedProblem } from './packing.js';
import { packModel, unpackModel, unpackProblem } from './packing.js';

/** A model of the first thread. Its steps stay there, under `serial`. */
export interface Edition extends PackedModel {
  readonly serial: number;
  readonly signalCount: number;
}

interface Briefing {
  readonly problem: PackedProblem;
  readonly model: Edition;
  readonly safeCycles: readonly number[];
  readonly engines: readonly Engine[];
  readonly seed: number;
}

export interface Order {
  readonly model?: Edition;
  readonly safeCycles?: readonly number[];
  /** It is to end all its engines but these. */
  readonly keep?: readonly Engine[];
}

/** The first is empty, and says that the helper has begun. */
export interface Report extends Omit<News, 'model'> {
  /** One in which more targets are proved, by `steps` after those of the edition `serial`. */
  readonly model?: Edition & { readonly steps: readonly ProofStep[] };
}

/** How often threads tell each other of safe cycles. */
export const EXCHANGE_MS = 50;

export const ASSISTANT: Routine<Briefing, Order, Report> = {
  name: 'safety',
  run(briefing, channel, budget) {
    runToEnd(assist(briefing, channel, budget));
  },
};

export function* assist(briefing: Briefing, channel: Channel<Report, Order>, budget: Budget): Task<void> {
  /** An edition's history begins with an empty step that stands for all that it has on the first thread. */
  const serials = new Map<ProofStep, number>();
  const unpack = (edition: Edition): Model => {
    const origin: ProofStep = { method: 'sweeping', depth: 0, gates: [], equalities: [], clauses: [] };
    serials.set(origin, edition.serial);
    return unpackModel(edition, { steps: [origin], signalCount: edition.signalCount });
  };
  const ledger = new Ledger(unpackProblem(briefing.problem), unpack(briefing.model));
  ledger.raiseSafeCycles(briefing.safeCycles);
  const watch = new Watch(ledger, EXCHANGE_MS);
  let knownOpen = ledger.openTargets().length;
  let wanted = briefing.engines;

  const report = (last: boolean): void => {
    const { model, ...news } = watch.news(last) ?? {};
    if (model !== undefined && ledger.openTargets().length < knownOpen) {
      knownOpen = ledger.openTargets().length;
      const [origin, ...steps] = model.history.steps;
      const serial = serials.get(origin);
      ensure(serial !== undefined, "a helper's model comes from an edition");
      const { signalCount } = model.history;
      channel.send({ ...news, model: { ...packModel(model), serial, signalCount, steps } });
    } else if (Object.keys(news).length > 0) channel.send(news);
  };
  const obey = (): void => {
    let newest: Edition | undefined;
    for (let order = channel.receive(); order !== undefined; order = channel.receive()) {
      newest = order.model ?? newest;
      wanted = order.keep ?? wanted;
      ledger.raiseSafeCycles(order.safeCycles ?? []);
    }
    if (newest !== undefined) ledger.simplify(unpack(newest));
    knownOpen = ledger.openTargets().length;
  };
  function* whileWanted(engine: Engine, task: Task<void>): Task<void> {
    for (const step of task) {
      if (!wanted.includes(engine)) return;
      yield step;
    }
  }

  channel.send({});
  obey();
  const runners = runnersOf(briefing.engines, ledger, briefing.seed, () => Infinity, budget).map(
    ({ task, share }, index) => ({ task: whileWanted(briefing.engines[index], task), share }),
  );
  try {
    for (const step of interleave(runners, () => ledger.isDecided, budget)) {
      report(false);
      obey();
      yield step;
    }
  } finally {
    report(true);
  }
}
