/** Puts the gates of a `Wiring` in evaluation order, and finds its combinational loops. */
import { InputError } from '../core/errors.js';
import { shortList } from '../core/words.js';
import { Kind } from './netlist.js';
import type { Wire, Wiring } from './wiring.js';

const [UNSEEN, ON_PATH, LISTED] = [0, 1, 2];

/** An input, a flip-flop or an undriven wire: nothing in its own time frame gives its value. */
function isSource({ drivers }: Wiring, wire: Wire): boolean {
  const driver = drivers[wire];
  return driver === Kind.Input || driver === Kind.FlipFlop || driver === Kind.Undriven;
}

/** Lists gates and aliases in depth-first postorder, which keeps each cone together. */
export class WireOrder {
  readonly wires: Wire[] = [];
  private readonly marks: Uint8Array;
  private readonly path: Wire[] = [];
  private readonly nextPins: number[] = [];

  constructor(private readonly wiring: Wiring) {
    this.marks = new Uint8Array(wiring.size);
  }

  /** Appends what `root` needs and is not listed yet. Throws `InputError` at a loop. */
  add(root: Wire): void {
    const { path, nextPins } = this;
    const { pins, pinEnd } = this.wiring;
    this.enter(root);
    for (let top = path.length - 1; top >= 0; top = path.length - 1) {
      const wire = path[top];
      if (nextPins[top] < pinEnd[wire]) {
        this.enter(pins[nextPins[top]++]);
      } else {
        this.marks[wire] = LISTED;
        this.wires.push(wire);
        path.pop();
        nextPins.pop();
      }
    }
  }

  private enter(wire: Wire): void {
    if (this.marks[wire] === ON_PATH) throw this.loopError(this.path.slice(this.path.lastIndexOf(wire)));
    if (this.marks[wire] !== UNSEEN || isSource(this.wiring, wire)) return;
    this.marks[wire] = ON_PATH;
    this.path.push(wire);
    this.nextPins.push(this.wiring.pinStart[wire]);
  }

  /** Each gate of `loop` reads the next, and the last reads the first. */
  private loopError(loop: Wire[]): InputError {
    const [first] = loop;
    const flow = [first].concat(loop.reverse()).map((wire) => this.wiring.names[wire]);
    return new InputError(
      `combinational loop: ${shortList(flow, ' -> ')}`,
      'Every feedback path must pass through a flip-flop.',
      this.wiring.placeOf(first),
    );
  }
}
