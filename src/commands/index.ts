/** Every command, in the order of `--help`. */
import type { StopReason } from '../core/budget.js';
import type { Command, Outcome } from './command.js';
import { bridgesCommand } from './bridges.js';
import { checkCommand } from './check.js';
import { convertCommand } from './convert.js';
import { equivCommand } from './equiv.js';
import { factsCommand } from './facts.js';
import { faultsCommand } from './faults.js';
import { infoCommand } from './info.js';
import { learnCommand } from './learn.js';
import { mergeCommand } from './merge.js';
import { mineCommand } from './mine.js';
import { pathsCommand } from './paths.js';
import { proveCommand } from './prove.js';
import { replaceCommand } from './replace.js';
import { satCommand } from './sat.js';
import { simCommand } from './sim.js';

export interface RegisteredCommand<Arguments = never> extends Command<Arguments> {
  /** What to print in place of a plain "undecided" when the run is stopped before it has a result. */
  readonly whenStopped?: (reason: StopReason) => Outcome;
}

const ANALYSES: readonly RegisteredCommand[] = [
  equivCommand,
  replaceCommand,
  proveCommand,
  checkCommand,
  learnCommand,
  mineCommand,
  factsCommand,
  pathsCommand,
  faultsCommand,
  bridgesCommand,
];

export const COMMANDS: readonly RegisteredCommand[] = [
  ...ANALYSES,
  mergeCommand(ANALYSES),
  infoCommand,
  convertCommand,
  simCommand,
  satCommand,
];
