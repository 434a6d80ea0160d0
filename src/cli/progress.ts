/** A one-line progress bar that redraws itself in place. */
import type { Progress } from '../core/budget.js';

const BAR_WIDTH = 24;
const DEFAULT_COLUMNS = 80;
const ERASE_LINE = '\r\x1b[K';

interface Terminal {
  readonly columns?: number;
  write(text: string): unknown;
}

/** Stays shorter than `columns`, because a line that wraps cannot be erased. */
export function renderProgress({ stage, done, total }: Progress, seconds: number, columns: number): string {
  const parts = [`${seconds.toFixed(0)} s`, stage];
  if (total > 0 && Number.isFinite(total)) {
    const filled = Math.floor(BAR_WIDTH * Math.min(1, Math.max(0, done / total)));
    parts.unshift(`[${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${done}/${total}`);
  }
  return parts.join('  ').slice(0, columns - 1);
}

export class ProgressBar {
  private visible = false;

  constructor(private readonly terminal: Terminal) {}

  draw(progress: Progress, seconds: number): void {
    // A terminal that does not know its width reports 0.
    const { columns = 0 } = this.terminal;
    this.terminal.write(ERASE_LINE + renderProgress(progress, seconds, columns || DEFAULT_COLUMNS));
    this.visible = true;
  }

  /** Call this before anything else is printed. */
  erase(): void {
    if (this.visible) this.terminal.write(ERASE_LINE);
    this.visible = false;
  }
}
