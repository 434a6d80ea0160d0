/** Other people's tools, which a test may use if they are installed. */
import { spawnSync } from 'node:child_process';

export function isInstalled(...tools: string[]): boolean {
  return tools.every((tool) => spawnSync(tool, ['-h']).error === undefined);
}

/** Runs a command line as a user would type it. `output` has both streams. */
export function runShell(command: string, cwd: string): { code: number | null; output: string } {
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], { cwd, encoding: 'utf8' });
  return { code: status, output: stdout + stderr };
}
