/** What a comparison says about ports that have another name, no partner, or don't-cares. */
import { shortList } from '../../core/words.js';
import { excusedOutputs } from '../../problem/dont-cares.js';
import type { LoneInput } from '../../problem/lone-inputs.js';
import type { CircuitPair } from '../../problem/product.js';

const REASONS = { clock: 'the clock', unread: 'read by nothing', ignored: 'ignored, so free in every cycle' };

export function pairingLines({ ports: { renamed = [], lone = [] } }: CircuitPair): string[] {
  const groups = new Map<string, string[]>();
  for (const input of lone) {
    const names = groups.get(headingOf(input)) ?? [];
    names.push(input.name);
    groups.set(headingOf(input), names);
  }
  const pairs = renamed.map(({ spec, impl }) => `${spec} with ${impl}`);
  return [
    ...(pairs.length > 0 ? [`Paired though the names differ: ${shortList(pairs)}`] : []),
    ...[...groups].map(([heading, names]) => `${heading}: ${shortList(names)}`),
  ];
}

function headingOf({ side, reason }: LoneInput): string {
  return `Only in ${side.toUpperCase()}, and ${REASONS[reason]}`;
}

export function pairingJson({ ports: { renamed = [], lone = [] } }: CircuitPair): object {
  return {
    ...(renamed.length > 0 && { renamedPorts: renamed }),
    ...(lone.length > 0 && { loneInputs: lone }),
  };
}

export function dontCareLines({ spec }: CircuitPair): string[] {
  const names = excusedOutputs(spec);
  return names.length === 0 ? [] : [`Not compared where SPEC's .exdc is 1: ${shortList(names)}`];
}

export function dontCareJson({ spec }: CircuitPair): object {
  const names = excusedOutputs(spec);
  return names.length === 0 ? {} : { dontCareOutputs: names };
}
