/** Everything that a helper thread can be asked to do. */
import type { Routine } from '../core/team.js';
import { ASSISTANT } from '../prove/assistant.js';

export const ROUTINES: readonly Routine<never, unknown, unknown>[] = [ASSISTANT];
