/** What a report shows of a counterexample: waveforms, suspects and schematics. */
import { range } from '../../core/arrays.js';
import { X } from '../../core/types.js';
import { count } from '../../core/words.js';
import type { Lead } from '../../equiv/suspects.js';
import { sequentialCone } from '../../netlist/cone.js';
import { Kind, kindOf } from '../../netlist/netlist.js';
import { phaseCell } from '../phases.js';
import type { Subject } from '../runs.js';
import type { Suspicion } from '../proofs/suspects.js';
import { conductOf } from '../proofs/suspects.js';
import type { Cone } from './cones.js';
import { drawCone } from './cones.js';
import type { Content } from './markup.js';
import { html } from './markup.js';
import { figure, legend, section } from './page.js';
import type { Recordings } from './parting.js';
import { partingCones } from './parting.js';
import { Recording } from './recording.js';
import { plainTable } from './table.js';
import type { Wave, Waveforms } from './waveforms.js';
import { drawWaveforms } from './waveforms.js';

export interface Exhibit {
  /** The model, or SPEC and IMPL. */
  readonly subjects: readonly Subject[];
  readonly suspicion?: Suspicion;
  /** What a reader has to know about the run. */
  readonly remark?: string;
}

const MAX_CYCLES = 36;
const CYCLES_AT_ORIGIN = 8;
const MAX_INPUTS = 10;
const MAX_REGISTERS = 8;
const MAX_LEADS = 3;
const MAX_CAUSES = 2000;

export function counterexampleSections(exhibit: Exhibit): Promise<Content> {
  return exhibit.subjects.length === 1 ? violationSections(exhibit.subjects[0]) : differenceSections(exhibit);
}

async function violationSections(subject: Subject): Promise<Content> {
  const last = subject.inputs.length - 1;
  const recording = new Recording(subject, shownCycles(last, last));
  const { circuit, watched } = recording;
  const { name } = subject.watched;
  const registers = recording
    .causesBehind(watched, last, MAX_CAUSES)
    .filter((net) => kindOf(circuit, net) === Kind.FlipFlop && net !== watched)
    .slice(0, MAX_REGISTERS)
    .map((net) => ({ owner: 'state', name: circuit.names[net], values: recording.wave(net) }));
  const values = recording.wave(watched);
  const waves = [...registers, { owner: 'bad', name, values, differs: values.map((value) => value === 1) }];
  const cone = { title: `In cycle ${last}`, recording, cycle: last, route: [watched], remarks: new Map() };
  return [
    waveSection(
      [recording],
      waves,
      [{ cycle: last, label: `${name} is 1`.slice(-40), tone: 'bad' }],
      undefined,
    ),
    await coneSection(`Why ${name} is 1`, legend([['plain', 'gives it its value']]), [cone]),
  ];
}

async function differenceSections({ subjects, suspicion, remark }: Exhibit): Promise<Content> {
  const last = subjects[0].inputs.length - 1;
  const suspect = suspicion?.suspects.at(0);
  const origin = suspect === undefined ? last : suspect.cycle + (suspicion?.delay ?? 0);
  const [spec, impl] = subjects.map((subject) => new Recording(subject, shownCycles(origin, last)));
  const both = { spec, impl };
  const output = pairedWaves(both, spec.watched, impl.watched, false).map((wave, side) => ({
    ...wave,
    name: subjects[side].watched.name,
  }));
  const inner = shownLeads(both, suspicion).flatMap(({ net, partner }) =>
    partner === undefined
      ? { owner: 'IMPL', name: impl.circuit.names[impl.own(net)], values: impl.wave(impl.own(net)) }
      : pairedWaves(both, spec.own(partner.net), impl.own(net), partner.isInverted),
  );
  const marks: Waveforms['marks'] = [
    { cycle: last, label: 'the output differs', tone: 'bad' },
    ...(origin < last ? [{ cycle: origin, label: 'suspect 1 acts', tone: 'open' } as const] : []),
  ];
  const key = legend([
    ['bad', 'differs from its match in the other circuit; a suspect is filled'],
    ['plain', 'leads to the difference, and has no match'],
  ]);
  return [
    waveSection([spec, impl], [...inner, ...output], marks, remark),
    await coneSection('Where the circuits part', key, partingCones(both, suspicion)),
    suspicion !== undefined && suspect !== undefined && suspectSection(suspicion),
  ];
}

/** The end of the run, and the cycles around `origin`. */
function shownCycles(origin: number, last: number): number[] {
  const span = (from: number, length: number): number[] => range(length).map((step) => from + step);
  const first = Math.max(0, last + 1 - MAX_CYCLES);
  if (origin >= first) return span(first, last + 1 - first);
  const early = span(Math.max(0, origin - 2), CYCLES_AT_ORIGIN);
  return early.concat(span(first + CYCLES_AT_ORIGIN, MAX_CYCLES - CYCLES_AT_ORIGIN));
}

/** The likeliest suspect, and the flip-flops that carry the difference on. */
function shownLeads({ impl }: Recordings, suspicion: Suspicion | undefined): Lead[] {
  const suspect = suspicion?.suspects.at(0);
  if (suspicion === undefined || suspect === undefined) return [];
  const carriers = suspicion.trail
    .filter(
      ({ net, cycle, isAstray }) =>
        isAstray && cycle > suspect.cycle && kindOf(impl.circuit, impl.own(net)) === Kind.FlipFlop,
    )
    .reverse()
    .sort((a, b) => Number(a.partner === undefined) - Number(b.partner === undefined));
  const leads = new Map([suspect, ...carriers].map((lead) => [impl.own(lead.net), lead]));
  leads.delete(impl.watched);
  return [...leads.values()].slice(0, MAX_LEADS);
}

function pairedWaves(
  { spec, impl }: Recordings,
  specNet: number,
  implNet: number,
  isInverted: boolean,
): Wave[] {
  const [expected, values] = [spec.wave(specNet), impl.wave(implNet)];
  const differs = values.map(
    (value, column) => value !== X && expected[column] !== X && (value !== expected[column]) !== isInverted,
  );
  return [
    { owner: 'SPEC', name: spec.circuit.names[specNet], values: expected, differs },
    { owner: 'IMPL', name: impl.circuit.names[implNet], values, differs, isPartner: true },
  ];
}

function waveSection(
  recordings: readonly Recording[],
  waves: readonly Wave[],
  marks: Waveforms['marks'],
  remark: string | undefined,
): Content {
  const { subject, cycles } = recordings[recordings.length - 1];
  const { netlist, inputs, start } = subject;
  const cone = new Set(sequentialCone(netlist, [subject.watched.net]));
  const changes = (input: number): boolean => cycles.some((cycle) => inputs[cycle][input] !== 0);
  const interest = (input: number): number =>
    2 * Number(cone.has(netlist.inputs[input])) + Number(changes(input));
  const shown = range(netlist.inputs.length)
    .sort((a, b) => interest(b) - interest(a))
    .slice(0, MAX_INPUTS)
    .sort((a, b) => a - b)
    .map((input) => ({
      owner: 'input',
      name: netlist.names[netlist.inputs[input]],
      values: cycles.map((cycle) => inputs[cycle][input]),
    }));
  const hidden = [
    ...(cycles.length < inputs.length ? [count(inputs.length - cycles.length, 'cycle')] : []),
    ...(shown.length < netlist.inputs.length ? [count(netlist.inputs.length - shown.length, 'input')] : []),
  ];
  const phases = netlist.phased && cycles.flatMap((cycle) => phaseCell(netlist, start, cycle));
  return section(
    'The counterexample',
    remark,
    figure(
      drawWaveforms({ cycles, phases, waves: [...shown, ...waves], marks }),
      hidden.length > 0
        ? `Not shown: ${hidden.join(' and ')}. --vcd writes all nets in all cycles.`
        : undefined,
    ),
  );
}

async function coneSection(title: string, key: Content, cones: readonly Cone[]): Promise<Content> {
  const drawings = [];
  for (const cone of cones) drawings.push(await drawCone(cone));
  return section(
    title,
    html`${key}<br />A tag is an input, a stored value (with a notch), or logic that is left out.`,
    drawings,
  );
}

function suspectSection(suspicion: Suspicion): Content {
  const rows = suspicion.suspects.map((lead, rank) => [
    rank + 1,
    suspicion.pair.impl.names[lead.net],
    conductOf(suspicion, lead),
  ]);
  return section(
    'Suspects',
    'These are hints from simulation, and so is the matching of inner nets. The difference at the output is certain.',
    plainTable(
      [{ title: 'rank', kind: 'number' }, { title: 'net of IMPL', kind: 'name' }, { title: 'what it does' }],
      rows,
    ),
  );
}
