/** The schematics of two circuits that differ: where the likeliest suspect acts, and at the output. */
import type { SideName } from '../../core/types.js';
import type { Lead } from '../../equiv/suspects.js';
import type { Suspicion } from '../proofs/suspects.js';
import type { Cone, Remark } from './cones.js';
import { routeFrom } from './cones.js';
import type { Recording } from './recording.js';

export interface Recordings {
  readonly spec: Recording;
  readonly impl: Recording;
}

interface Moment extends Recordings {
  readonly cycle: number;
  /** Those that are astray in this cycle, from the output backwards. */
  readonly leads: readonly Lead[];
  readonly remarks: Readonly<Record<SideName, Map<number, Remark>>>;
}

function momentOf({ spec, impl }: Recordings, suspicion: Suspicion | undefined, cycle: number): Moment {
  const { trail = [], suspects = [], delay = 0 } = suspicion ?? {};
  const leads = trail.filter((lead) => lead.cycle + delay === cycle && lead.isAstray);
  const remarks = { spec: new Map<number, Remark>(), impl: new Map<number, Remark>() };
  for (const { net, partner } of leads) {
    remarks.impl.set(impl.own(net), { highlight: partner === undefined ? 'route' : 'wrong' });
    if (partner !== undefined) remarks.spec.set(spec.own(partner.net), { highlight: 'wrong' });
  }
  if (cycle === impl.subject.inputs.length - 1) {
    remarks.spec.set(spec.watched, { highlight: 'wrong' });
    remarks.impl.set(impl.watched, { highlight: 'wrong' });
  }
  suspects.forEach(({ net, cycle: own }, rank) => {
    if (own + delay === cycle)
      remarks.impl.set(impl.own(net), { highlight: 'culprit', note: `suspect ${rank + 1}` });
  });
  return { spec, impl, cycle, leads, remarks };
}

function coneOf(moment: Moment, side: SideName, route: readonly number[], subject: string): Cone {
  const { cycle, remarks } = moment;
  const title = `${side.toUpperCase()} in cycle ${cycle}: ${subject}`;
  return { title, recording: moment[side], cycle, route, remarks: remarks[side] };
}

export function partingCones(recordings: Recordings, suspicion: Suspicion | undefined): Cone[] {
  const { spec, impl } = recordings;
  const end = momentOf(recordings, suspicion, impl.subject.inputs.length - 1);
  const atOutput = (side: SideName): Cone =>
    coneOf(end, side, [end[side].watched], `behind the output ${end[side].subject.watched.name}`);
  const suspect = suspicion?.suspects.at(0);
  if (suspicion === undefined || suspect === undefined) return [atOutput('impl'), atOutput('spec')];

  const first = momentOf(recordings, suspicion, suspect.cycle + suspicion.delay);
  const { cycle, leads } = first;
  const start = impl.own(suspect.net);
  const onTrail = suspicion.trail.filter((lead) => lead.cycle === suspect.cycle);
  const route = routeFrom(
    impl,
    cycle,
    start,
    leads.concat(onTrail).map(({ net }) => impl.own(net)),
  );
  const cones = [coneOf(first, 'impl', route, `from the suspect ${impl.circuit.names[start]} onwards`)];
  const partners = route.flatMap((net) => leads.find((lead) => impl.own(lead.net) === net)?.partner ?? []);
  const counterparts = partners.map(({ net }) => spec.own(net));
  if (counterparts.length > 0) cones.push(coneOf(first, 'spec', counterparts, 'the nets that match'));
  const isShown = (nets: readonly number[], { watched }: Recording): boolean =>
    cycle === end.cycle && nets.at(-1) === watched;
  if (!isShown(route, impl)) cones.push(atOutput('impl'));
  if (!isShown(counterparts, spec)) cones.push(atOutput('spec'));
  return cones;
}
