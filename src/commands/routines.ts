/** Everything that a helper thread can be asked to do. */
import type { Routine } from '../core/team.js';
import { SCAN_DIVISION } from '../faults/scan-blocks.js';
import { SEQUENTIAL_DIVISIONS } from '../faults/sequential-parts.js';
import { BACKWARD_LEARNING } from '../learn/parts.js';
import { MINING } from '../mine/waves.js';
import { PATH_WALK } from '../paths/division.js';
import { MULTI_WALK } from '../paths/multi/division.js';
import { ASSISTANT } from '../prove/assistant.js';

export const ROUTINES: readonly Routine<never, unknown, unknown>[] = [
  SCAN_DIVISION,
  ...SEQUENTIAL_DIVISIONS,
  ASSISTANT,
  PATH_WALK,
  MULTI_WALK,
  BACKWARD_LEARNING,
  MINING,
];
