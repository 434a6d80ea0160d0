/** `paths --explain` on a design with phases: a fault's test frame by frame, or the step that rejected it. */
import { LAUNCH_FRAME } from '../../paths/multi/frames.js';
import type { MultiGraph } from '../../paths/multi/graph.js';
import type { ShownRow } from './multi.js';
import { STEPS } from './multi.js';
import { namedTest } from './account.js';
import { formatTable } from '../table.js';

export function multiAccountJson({ model }: MultiGraph, row: ShownRow): object {
  const { path, transition, verdict, step, schedule, values } = row;
  return { path, transition, verdict, step, schedule, test: values && namedTest(model, values) };
}

export function multiAccountLines({ model, phases }: MultiGraph, row: ShownRow): string[] {
  const { transition, verdict, step, schedule, values } = row;
  const heading = `The ${transition} fault is ${verdict}`;
  if (schedule === undefined || values === undefined)
    return [`${heading} in step ${step}: ${STEPS[step - 1]}.`];
  const assigned = (nets: readonly number[], bits: readonly number[]): string =>
    nets.map((net, i) => `${model.names[net]}=${bits[i]}`).join(' ');
  const frames = values.inputs.map((bits, frame) => [
    String(frame),
    String((schedule.launchPhase + phases + frame - LAUNCH_FRAME) % phases),
    [
      ...(frame === LAUNCH_FRAME ? ['launch'] : []),
      ...schedule.crossings.flatMap((crossing, index) =>
        crossing === frame ? [`segment ${index + 1}`] : [],
      ),
    ].join(', '),
    assigned(model.inputs, bits),
  ]);
  const state = model.flipFlops.map(({ net }) => net);
  return [
    `${heading}.`,
    `state: ${assigned(state, values.start)}`,
    formatTable(['frame', 'phase', 'transition', 'inputs'], frames),
  ];
}
