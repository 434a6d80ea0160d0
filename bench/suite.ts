/** What a benchmark suite is. To add one, write a file in `suites/` and list it in `main.ts`. */

export const RECIPES = ['resyn', 'seq', 'retime', 'deep'] as const;
export type Recipe = (typeof RECIPES)[number];

export interface Settings {
  /** Selects cases by name. */
  readonly only: RegExp;
  /** Seconds per run. Each suite has its own default. */
  readonly timeout: number | undefined;
  readonly pairFolder: string;
  readonly recipes: readonly Recipe[];
  readonly count: number;
  readonly seed: number;
  /** Write the summaries into the docs. */
  readonly publish: boolean;
}

export interface Suite {
  readonly name: string;
  readonly summary: string;
  /** Prints its results, and returns what went wrong: contradictions and failed runs, never slowness. */
  run(settings: Settings): string[];
}

/** A tool, a file or a flag is missing or wrong, so nothing can be measured. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}

/** The cases that `--only` selects. An empty run must not pass for a good one. */
export function select<Case extends { readonly name: string }>(cases: readonly Case[], only: RegExp): Case[] {
  const selected = cases.filter(({ name }) => only.test(name));
  if (selected.length === 0) throw new SetupError(`no case matches --only ${only.source}`);
  return selected;
}
