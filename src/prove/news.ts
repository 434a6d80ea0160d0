/** What has changed in a ledger, for those who keep a copy: another thread, or a checkpoint. */
import type { Failure, Ledger } from './ledger.js';
import type { Model } from './model.js';

export interface News {
  readonly model?: Model;
  readonly failure?: Failure;
  readonly safeCycles?: readonly number[];
}

export class Watch {
  private model: Model;
  private failure: Failure | undefined;
  private cycles: number;
  private lastLook = performance.now();

  /** Safe cycles change all the time, so they are news only once in `intervalMs`. */
  constructor(
    private readonly ledger: Ledger,
    private readonly intervalMs: number,
  ) {
    this.model = ledger.model;
    this.failure = ledger.failure;
    this.cycles = this.totalCycles();
  }

  /** Undefined if there are none. The `last` look holds nothing back. */
  news(last = false): News | undefined {
    const { model, failure, safeCycles } = this.ledger;
    let news: News | undefined;
    if (model !== this.model) news = { model };
    if (failure !== this.failure) news = { ...news, failure };
    this.model = model;
    this.failure = failure;
    if (!last && news === undefined && performance.now() - this.lastLook < this.intervalMs) return undefined;
    this.lastLook = performance.now();
    const before = this.cycles;
    this.cycles = this.totalCycles();
    return this.cycles === before ? news : { ...news, safeCycles: safeCycles.slice() };
  }

  private totalCycles(): number {
    return this.ledger.safeCycles.reduce((sum, cycles) => sum + cycles, 0);
  }
}
