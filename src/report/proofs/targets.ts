/** The verdict on each output or property, for a table or for a CI server. */
import type { StopReason } from '../../core/budget.js';
import type { Verdict } from '../../core/types.js';
import { count, describeStop } from '../../core/words.js';
import type { EquivResult } from '../../equiv/equiv.js';
import type { Port } from '../../netlist/netlist.js';
import type { ProveResult } from '../../prove/prove.js';
import type { ReplaceResult } from '../../replace/replace.js';

/** The first of these that any target has is the verdict of the whole. */
export const WORST_FIRST = ['refuted', 'undecided', 'proved'] as const;

export interface TargetVerdict {
  readonly name: string;
  readonly verdict: Verdict;
  /** What is known of it, as a phrase. */
  readonly finding: string;
}

interface Ending {
  readonly verdict: Verdict;
  readonly stopped?: StopReason;
}

function openFinding(quality: string, cycles: number, { verdict, stopped }: Ending): string {
  const reasons = {
    refuted: 'the run ended at a refutation, see --all',
    other: 'the engines have nothing left to try',
  };
  const reason =
    stopped === undefined ? reasons[verdict === 'refuted' ? 'refuted' : 'other'] : describeStop(stopped);
  return cycles === 0 ? reason : `${quality} in the first ${count(cycles, 'cycle')}; ${reason}`;
}

export function equivTargets(outputs: readonly Port[], result: EquivResult): TargetVerdict[] {
  const { refutation } = result;
  return result.outputs.map(({ verdict, agreeingCycles }, output) => {
    const findings = {
      proved: 'equal in every cycle',
      refuted: refutation?.output === output ? `differs in cycle ${refutation.cycle}` : 'differs in some run',
    };
    const finding =
      verdict === 'undecided' ? openFinding('equal', agreeingCycles, result) : findings[verdict];
    return { name: outputs[output].name, verdict, finding };
  });
}

export function proveTargets(properties: readonly Port[], result: ProveResult): TargetVerdict[] {
  return result.properties.map(({ verdict, safeCycles, violation }, property) => {
    const decided =
      violation === undefined ? '0 in every cycle' : `1 in cycle ${violation.inputs.length - 1}`;
    const finding = verdict === 'undecided' ? openFinding('0', safeCycles, result) : decided;
    return { name: properties[property].name, verdict, finding };
  });
}

/** One state of SPEC has to serve all outputs, so they share their verdict. */
export function replaceTargets(outputs: readonly Port[], result: ReplaceResult): TargetVerdict[] {
  const { verdict, proof, maxDelay } = result;
  const open = verdict === 'refuted' ? `no replacement up to delay ${maxDelay}` : openFinding('', 0, result);
  const finding = `all outputs together: ${proof === undefined ? open : `a replacement at delay ${proof.delay}`}`;
  return outputs.map(({ name }) => ({ name, verdict, finding }));
}
