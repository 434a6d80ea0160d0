/** Multi-cycle path delay faults by brute force, over all start states, inputs and schedules. */
import { range } from '../../src/core/arrays.js';
import type { Bit } from '../../src/core/types.js';
import type { Gate, LatchDesign, PhaseValues, Storage } from './latch-designs.js';
import { GATES, settle } from './latch-designs.js';

interface OracleSegment {
  readonly source: string;
  readonly steps: readonly { gate: Gate; pin: number }[];
  /** Undefined for an output. */
  readonly end: Storage | undefined;
}

export type OraclePath = readonly OracleSegment[];

/** The nets at the end of a phase. */
export interface Moment {
  readonly phase: number;
  readonly values: PhaseValues;
}

const isLatch = ({ type }: Storage): boolean => type === 'ah' || type === 'al';
const isActive = ({ type, clock }: Storage, { values }: Moment): boolean =>
  values.get(clock) === (type === 'ah' || type === 're' ? 1 : 0);
const vectors = (width: number): Bit[][] =>
  range(2 ** width).map((row) => range(width).map((bit) => ((row >> bit) & 1) as Bit));
const tipOf = ({ source, steps }: Omit<OracleSegment, 'end'>): string => steps.at(-1)?.gate.name ?? source;

export function oraclePaths(
  design: LatchDesign,
  clocks: ReadonlySet<string>,
  maxSegments: number,
): OraclePath[] {
  const from = (source: string, steps: OracleSegment['steps'], left: number): OraclePath[] => {
    const tip = tipOf({ source, steps });
    if (clocks.has(tip)) return [];
    const paths: OraclePath[] = design.outputs.includes(tip) ? [[{ source, steps, end: undefined }]] : [];
    for (const end of design.storage.filter(({ data }) => data === tip)) {
      const rests = left > 1 && isLatch(end) ? from(end.name, [], left - 1) : [];
      for (const rest of [[], ...rests]) paths.push([{ source, steps, end }, ...rest]);
    }
    for (const gate of design.gates) {
      for (const pin of range(gate.fanins.length).filter((each) => gate.fanins[each] === tip))
        paths.push(...from(source, [...steps, { gate, pin }], left));
    }
    return paths;
  };
  return [...design.inputs, ...design.storage.map(({ name }) => name)].flatMap((net) =>
    from(net, [], maxSegments),
  );
}

export function pathText(path: OraclePath): string {
  const last = path[path.length - 1];
  const nets = path.flatMap(({ source, steps }) => [
    source,
    ...steps.map(({ gate, pin }) =>
      gate.fanins[0] === gate.fanins[1] ? `${gate.name} @${pin + 1}` : gate.name,
    ),
  ]);
  return `${nets.join(' ')} ${last.end === undefined ? `@output=${tipOf(last)}` : `@ff=${last.end.name}`}`;
}

export class PathOracle {
  private readonly moments = new Map<string, Moment>();
  private readonly successors = new Map<Moment, Moment[]>();

  constructor(private readonly design: LatchDesign) {}

  anyMoments(): Moment[] {
    const { design } = this;
    return vectors(design.storage.length).flatMap((state) => {
      const storage = design.storage.map((element, i) => ({ ...element, init: state[i] }));
      return range(design.phases).flatMap((phase) =>
        this.momentsOf({ ...design, storage }, phase, undefined),
      );
    });
  }

  reachableMoments(): Moment[] {
    const reached = new Set(this.momentsOf(this.design, 0, undefined));
    for (const moment of reached) for (const next of this.after(moment)) reached.add(next);
    return [...reached];
  }

  /** `final` is the source's value after the transition. `after` gives the moments that may follow one. */
  hasTest(path: OraclePath, final: Bit, starts: readonly Moment[], after = this.after): boolean {
    const seen = new Map<Moment, Set<number>>();
    const goesOn = (now: Moment, index: number, waited: number): boolean => {
      if (index === path.length) return true;
      const tried = seen.get(now) ?? new Set<number>();
      if (tried.has(index + path.length * waited)) return false;
      seen.set(now, tried.add(index + path.length * waited));
      const { source } = path[index];
      const upstream = index > 0 ? path[index - 1].end : undefined;
      if (crosses(path[index], now, after(now)) && goesOn(now, index + 1, 0)) return true;
      const stays = (next: Moment): boolean =>
        upstream === undefined ? next.values.get(source) === final : !isActive(upstream, next);
      return (
        waited + 1 < this.design.phases &&
        after(now).some((next) => stays(next) && goesOn(next, index, waited + 1))
      );
    };
    const isFinal = ({ values }: Moment): boolean => values.get(path[0].source) === final;
    return starts.some(
      (start) => !isFinal(start) && after(start).some((next) => isFinal(next) && goesOn(next, 0, 0)),
    );
  }

  private readonly after = (moment: Moment): Moment[] => {
    const next =
      this.successors.get(moment) ??
      this.momentsOf(this.design, (moment.phase + 1) % this.design.phases, moment.values);
    this.successors.set(moment, next);
    return next;
  };

  private momentsOf(design: LatchDesign, phase: number, before: PhaseValues | undefined): Moment[] {
    return vectors(design.inputs.length).map((inputs) => {
      const values = settle(design, phase, inputs, before);
      const key = `${phase} ${[...values.values()].join('')}`;
      const moment = this.moments.get(key) ?? { phase, values };
      this.moments.set(key, moment);
      return moment;
    });
  }
}

/** Every gate depends on the path's pin, and the end takes the value. */
export function crosses({ steps, end }: OracleSegment, now: Moment, following: readonly Moment[]): boolean {
  const isSensitized = steps.every(({ gate: { kind, fanins }, pin }) => {
    const [low, high] = [0, 1].map((value) =>
      GATES[kind].includes(fanins.map((net, i) => (i === pin ? value : now.values.get(net))).join('')),
    );
    return low !== high;
  });
  if (!isSensitized || end === undefined) return isSensitized;
  return isLatch(end)
    ? isActive(end, now)
    : !isActive(end, now) && following.some((next) => isActive(end, next));
}
