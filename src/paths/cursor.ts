/** Moves a tester from prefix to prefix, and keeps the steps that they share. */
import type { FaultVerdict } from '../core/types.js';
import type { Net } from '../netlist/netlist.js';
import type { Pin, Prefix, Transition } from './graph.js';
import type { PathTester } from './tester.js';

interface Decision {
  readonly verdict: FaultVerdict;
  /** The number of its test. */
  readonly test?: number;
}

/** Whatever else moves the tester has to put it back before the cursor is used again. */
export class Cursor {
  private source: Net | undefined;
  private transition: Transition | undefined;
  private readonly pins: Pin[] = [];

  constructor(readonly tester: PathTester) {}

  /** It keeps no test, so it suits a prefix. */
  verdictOf(prefix: Prefix, transition: Transition): FaultVerdict {
    this.moveTo(prefix, transition);
    return this.tester.decide();
  }

  decide(path: Prefix, transition: Transition): Decision {
    const verdict = this.verdictOf(path, transition);
    return { verdict, test: verdict === 'testable' ? this.tester.test() : undefined };
  }

  moveTo(to: Prefix, transition: Transition): void {
    const { tester, pins } = this;
    tester.budget.spend(1 + to.pins.length);
    if (to.source !== this.source || transition !== this.transition) {
      this.source = to.source;
      this.transition = transition;
      pins.length = 0;
      tester.begin(to.source, transition);
    }
    let shared = 0;
    while (shared < pins.length && pins[shared] === to.pins[shared]) shared++;
    for (; pins.length > shared; pins.pop()) tester.pop();
    for (const pin of to.pins.slice(shared)) {
      pins.push(pin);
      tester.push(pin);
    }
  }
}
