/** The outcome of a run that was stopped before it had a result. */
import type { StopReason } from '../core/budget.js';
import { EXIT, type Outcome } from './command.js';

const WHY_STOPPED: Readonly<Record<StopReason, string>> = {
  timeout: 'the time ran out',
  cancelled: 'the run was cancelled',
  memory: 'the memory ran out',
};

export function undecided(reason: StopReason): Outcome {
  return {
    exitCode: EXIT.undecided,
    json: { verdict: 'undecided', stopped: reason },
    text: `undecided: ${WHY_STOPPED[reason]} before there was a result`,
  };
}

/** The same in the words of the SAT competition. */
export function unknownAnswer(reason: StopReason): Outcome {
  return {
    exitCode: EXIT.undecided,
    json: { result: 'unknown', stopped: reason },
    text: `c ${WHY_STOPPED[reason]}\ns UNKNOWN`,
  };
}
