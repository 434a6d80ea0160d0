/** What the threads of a team say to each other, beyond the protocol of a single worker. */
import type { MessagePort } from 'node:worker_threads';

export interface WorkerData {
  /** One shared word. It becomes 1 when the user cancels. */
  readonly cancelled: Int32Array;
}

/** The words of `Errand.flags`. */
export const [DISMISSED, ENDED] = [0, 1];

/** One routine for a helper thread. Its setup is the first message on the port. */
export interface Errand {
  readonly routine: string;
  readonly port: MessagePort;
  readonly flags: Int32Array;
  readonly deadline: number;
}

/** From the command's worker to the main thread. */
export type TeamMessage =
  | { readonly kind: 'prepare'; readonly threads: number }
  | { readonly kind: 'hire'; readonly thread: number; readonly errand: Errand };
