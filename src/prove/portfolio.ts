/** The first thread's side of the portfolio: it lends engines to helpers, and keeps the one ledger that counts. */
import type { Helper, Team } from '../core/team.js';
import type { Edition, Order, Report } from './assistant.js';
import { ASSISTANT, EXCHANGE_MS } from './assistant.js';
import type { History } from './claims.js';
import type { Engine } from './engines.js';
import type { Ledger } from './ledger.js';
import { Watch } from './news.js';
import { packModel, packProblem, unpackModel } from './packing.js';

interface Role {
  readonly engines: readonly Engine[];
  /** An extra one has another seed, and stays with its first model, so that nothing makes it begin anew. */
  readonly isExtra?: true;
}

interface Post extends Role {
  readonly helper: Helper<Order, Report>;
  /** It has reported. Until then, its engines go on at home. */
  hasBegun?: true;
}

const BESIDE_REDUCER: readonly Engine[] = ['simulation', 'BMC', 'PDR'];

/** Further threads stay idle. */
function rolesFor(helpers: number): Role[] {
  if (helpers === 1) return [{ engines: BESIDE_REDUCER }];
  const searches: Engine[][] = helpers < 4 ? [['simulation', 'BMC']] : [['BMC'], ['simulation']];
  const roles: Role[] = [
    { engines: ['PDR'] },
    ...searches.map((engines) => ({ engines })),
    { engines: ['PDR'], isExtra: true },
    { engines: ['reduction'], isExtra: true },
  ];
  return roles.slice(0, helpers);
}

export class Portfolio {
  /** What the first thread has to run beside the reducer. A change makes it a new list. */
  atHome = BESIDE_REDUCER;

  private posts: Post[] = [];
  private watch: Watch | undefined;
  /** By the serial of an edition. */
  private readonly histories: History[] = [];

  constructor(
    private readonly ledger: Ledger,
    private readonly seed: number,
  ) {}

  get hasHelpers(): boolean {
    return this.posts.length > 0;
  }

  /** Only the first call hires. */
  hire(team: Team): void {
    if (this.watch !== undefined) return;
    const { ledger } = this;
    this.watch = new Watch(ledger, EXCHANGE_MS);
    const shared = {
      problem: packProblem(ledger.problem),
      model: this.edition(),
      safeCycles: ledger.safeCycles,
    };
    this.posts = rolesFor(team.helpers).map((role, thread) => {
      const seed = this.seed + (role.isExtra ? thread : 0);
      return { ...role, helper: team.hire(thread, ASSISTANT, { ...shared, engines: role.engines, seed }) };
    });
  }

  /** Leaves PDR a thread to itself, if it shares one. */
  favourPdr(): void {
    this.posts = this.posts.map((post) => {
      if (post.engines !== BESIDE_REDUCER) return post;
      post.helper.send({ keep: ['PDR'] });
      return { ...post, engines: ['PDR'] };
    });
  }

  /** Takes in what the helpers have found, and passes on what is new. The engines of one that has ended come home. */
  exchange(): void {
    this.posts = this.posts.filter((post) => {
      const { hasEnded } = post.helper;
      this.collect(post);
      return !hasEnded;
    });
    const followers = this.posts.filter(({ isExtra }) => !isExtra);
    const away = followers.flatMap(({ hasBegun, engines }) => (hasBegun ? engines : []));
    const atHome = BESIDE_REDUCER.filter((engine) => !away.includes(engine));
    if (atHome.join() !== this.atHome.join()) this.atHome = atHome;
    const news = followers.length === 0 || this.ledger.isDecided ? undefined : this.watch?.news();
    if (news === undefined) return;
    const order = { model: news.model && this.edition(), safeCycles: news.safeCycles };
    for (const { helper } of followers) helper.send(order);
  }

  dismiss(): void {
    for (const post of this.posts.splice(0)) {
      post.helper.dismiss();
      this.collect(post);
    }
  }

  private edition(): Edition {
    const { model } = this.ledger;
    const serial = this.histories.push(model.history) - 1;
    return { ...packModel(model), serial, signalCount: model.history.signalCount };
  }

  private collect(post: Post): void {
    const { ledger } = this;
    const { helper } = post;
    for (let report = helper.receive(); report !== undefined; report = helper.receive()) {
      post.hasBegun = true;
      const { model, failure, safeCycles = [] } = report;
      ledger.raiseSafeCycles(safeCycles);
      if (failure !== undefined) ledger.fail(failure);
      if (model === undefined || !ledger.provesMore(model.targets)) continue;
      const steps = [...this.histories[model.serial].steps, ...model.steps];
      ledger.simplify(unpackModel(model, { steps, signalCount: model.signalCount }));
    }
  }
}
