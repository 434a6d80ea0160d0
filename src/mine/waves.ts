/**
 * The steps of a wave side by side. Each has a miner of its own, which assumes only the earlier waves, so what
 * it proves does not depend on its thread. Sets that are inductive under the same invariants are so together.
 */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { PartWorker } from '../core/divide.js';
import { divide, Division } from '../core/divide.js';
import { runToEnd } from '../core/task.js';
import type { Netlist } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import type { Lore, MinerOptions } from './miner.js';
import { Miner } from './miner.js';
import type { FinishedStage, Recalled } from './records.js';
import { recallingRunner } from './records.js';
import type { Leads, Step } from './stages.js';
import { Steps } from './stages.js';

interface Wave {
  /** With the start values to mine from. */
  readonly netlist: Netlist;
  readonly options: MinerOptions;
  readonly lore: Lore;
  /** The nodes to make clauses of. */
  readonly candidates: readonly number[];
  readonly steps: readonly Step[];
  readonly leads: Leads;
  readonly recalled: Recalled;
}

interface StepResult {
  /** Each assumes those before it. */
  stages: FinishedStage[];
  leads: Leads;
}

/** These tend to take longest, and are handed out first. */
const LONG_STEPS: readonly Step[] = ['pairs of nets', 'patterns of whole machines', 'triples of nets'];

export const MINING = new Division('mining', (wave: Wave, budget): PartWorker<StepResult> => {
  const { aig } = aigOf(wave.netlist);
  return {
    empty: () => ({ stages: [], leads: {} }),
    run(part, result): void {
      const miner = new Miner(aig, wave.options, budget);
      try {
        miner.addLore(wave.lore);
        const runner = recallingRunner(miner, wave.recalled, (stage) => result.stages.push(stage));
        result.leads = runToEnd(new Steps(miner, wave.candidates, runner).run(wave.steps[part], wave.leads));
      } finally {
        miner.dispose();
      }
    },
    drain: ({ stages }) => (stages.length === 0 ? undefined : { stages: stages.splice(0), leads: {} }),
  };
});

/**
 * Gives `report` each stage once, as it comes in; those of one step come in their order. Returns the stages
 * in the order of the steps, and the leads for the next wave.
 */
export function runWave(wave: Wave, report: (stage: FinishedStage) => void, budget: Budget): StepResult {
  const results = wave.steps.map((): StepResult => ({ stages: [], leads: {} }));
  const take = (part: number, { stages, leads }: StepResult): void => {
    const own = results[part];
    // The step of a helper that died is done again, and gives its first stages again.
    for (const stage of stages.filter(({ key }) => !own.stages.some((other) => other.key === key))) {
      own.stages.push(stage);
      report(stage);
    }
    own.leads = leads;
  };
  const rank = (part: number): number => Number(!LONG_STEPS.includes(wave.steps[part]));
  const parts = range(wave.steps.length).sort((a, b) => rank(a) - rank(b));
  divide(MINING, { setup: wave, parts, isLarge: true, take }, budget);
  return {
    stages: results.flatMap(({ stages }) => stages),
    leads: results.reduce((all, { leads }) => ({ ...all, ...leads }), wave.leads),
  };
}
