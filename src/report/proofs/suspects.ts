/** The suspects of a refutation, as text and as JSON. They are always called hints. */
import type { Diagnosis, Lead } from '../../equiv/suspects.js';
import { Kind, kindOf } from '../../netlist/netlist.js';
import type { CircuitPair } from '../../problem/product.js';

export interface Suspicion extends Diagnosis {
  readonly pair: CircuitPair;
  /** What to add to the diagnosis's cycles. */
  readonly delay: number;
}

/** What a suspect does, such as "is 0 in cycle 4, where SPEC's idle is 1". */
export function conductOf(
  { pair, delay }: Suspicion,
  { net, cycle, value, partner, isAstray }: Lead,
): string {
  const own = `${kindOf(pair.impl, net) === Kind.FlipFlop ? 'starts at' : 'is'} ${value} in cycle ${cycle + delay}`;
  if (partner === undefined) return `${own}, and has no match in SPEC`;
  const name = `SPEC's ${pair.spec.names[partner.net]}`;
  if (!isAstray) return `${own}, and behaves like ${partner.isInverted ? 'the inverse of ' : ''}${name}`;
  return `${own}, where ${name}${partner.isInverted ? ', usually its inverse,' : ''} is ${partner.value}`;
}

export function suspectLines(suspicion: Suspicion | undefined): string[] {
  if (suspicion === undefined || suspicion.suspects.length === 0) return [];
  const { pair, suspects, firstCycle, delay } = suspicion;
  const scope = firstCycle > 0 ? ` from cycle ${firstCycle + delay} on` : '';
  return [
    '',
    `Suspects in IMPL, the likeliest first (hints from simulation${scope}, not proved):`,
    ...suspects.map((lead) => `  ${pair.impl.names[lead.net]} ${conductOf(suspicion, lead)}`),
  ];
}

export function suspectsJson(suspicion: Suspicion | undefined): object {
  if (suspicion === undefined) return {};
  const { pair, suspects, delay } = suspicion;
  const list = suspects.map(({ net, cycle, value, partner }) => ({
    net: pair.impl.names[net],
    cycle: cycle + delay,
    value,
    ...(partner && {
      spec: { net: pair.spec.names[partner.net], value: partner.value, inverted: partner.isInverted },
    }),
  }));
  return { hints: { suspects: list } };
}
