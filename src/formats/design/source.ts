/** What a reader of a hierarchical format is given, and what it returns. */
import type { Module } from './module.js';

export interface SourceText {
  readonly file: string;
  /** Decoded, with `\n` line ends. */
  readonly text: string;
}

/**
 * Opens what `` `include `` or `.search` names in the file `from`. Undefined if there is no such file. The same
 * file always comes back under the same `file`.
 */
export type OpenSource = (name: string, from: string) => SourceText | undefined;

/** Returns the modules of the source and of the files that it names, in the order in which they begin. */
export type ModuleReader = (source: SourceText, open: OpenSource) => Module[];
