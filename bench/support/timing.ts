/** Times work inside this process, in processor seconds, which other load disturbs less than the clock. */
import { median } from './statistics.js';

interface Timed<Result> {
  readonly result: Result;
  readonly seconds: number;
}

const MAX_RUNS = 7;
const ENOUGH_SECONDS = 2;

/** The median time of some runs. Quick work is run more often, so that compilation does not count. */
export function timed<Result>(work: () => Result): Timed<Result> {
  const runs: Timed<Result>[] = [];
  for (let total = 0; runs.length < MAX_RUNS && total < ENOUGH_SECONDS;) {
    const start = process.cpuUsage();
    const result = work();
    const { user, system } = process.cpuUsage(start);
    const seconds = (user + system) / 1e6;
    runs.push({ result, seconds });
    total += seconds;
  }
  return { result: runs[0].result, seconds: median(runs.map(({ seconds }) => seconds)) };
}
