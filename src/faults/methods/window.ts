/** Consecutive cycles of the good circuit, with the facts that hold in them. */
import { ensure } from '../../core/errors.js';
import type { Literal } from '../../facts/facts.js';
import type { Circuit } from './circuit.js';
import type { Clause, Spend } from './values.js';
import { NO_TAG, Values } from './values.js';

export interface Layout {
  readonly frames: number;
  /** The frame in which the fault first acts. The earlier ones are predecessors of its state. */
  readonly present: number;
  readonly facts: readonly (readonly Literal[])[];
  /** The first frame that the facts are placed in. By default, 0. */
  readonly factsFrom?: number;
}

/** Clauses on the variables of the present frame, and on `variables` more that follow the last frame's. */
export interface Extension {
  readonly variables: number;
  clauses(window: Window): Clause[];
}

export class Window {
  readonly frames: number;
  readonly present: number;
  /** Variables in a frame. */
  readonly width: number;
  /** A clause that leads up to the present state is tagged with the net that it defines. */
  readonly values: Values;

  constructor(
    readonly circuit: Circuit,
    { frames, present, facts, factsFrom = 0 }: Layout,
    readonly spend: Spend,
    extension?: Extension,
  ) {
    this.frames = frames;
    this.present = present;
    this.width = circuit.definitions.length;
    const clauses = extension?.clauses(this) ?? [];
    const tags = clauses.map(() => NO_TAG);
    const add = (clause: Clause, tag: number): void => {
      clauses.push(clause);
      tags.push(tag);
      spend(clause.length);
    };
    for (let frame = 0; frame < frames; frame++) {
      circuit.definitions.forEach((definition, variable) => {
        for (const clause of definition)
          add(this.inFrame(clause, frame), frame < present ? circuit.owners[variable] : NO_TAG);
      });
      for (const { net, next } of frame > 0 ? circuit.netlist.flipFlops : []) {
        for (const value of [0, 1])
          add(
            [this.lit(net, frame, value), this.lit(next, frame - 1, value ^ 1)],
            frame <= present ? net : NO_TAG,
          );
      }
      for (const fact of frame >= factsFrom ? facts : []) {
        if (fact.some((literal) => frame + literal.frame >= frames)) continue;
        add(
          fact.map((literal) => this.lit(literal.net, frame + literal.frame, literal.value)),
          NO_TAG,
        );
      }
    }
    this.values = new Values(frames * this.width + (extension?.variables ?? 0), clauses, tags, spend);
    ensure(this.values.restart(), 'the facts agree with the circuit');
  }

  lit(net: number, frame: number, value: number): number {
    return 2 * (frame * this.width + net) + value;
  }

  /** The present frame first: the nearer a value is to the fault, the likelier it is to hide it. */
  framesByDistance(): number[] {
    const distance = (frame: number): number => Math.abs(frame - this.present);
    return Array.from({ length: this.frames }, (_, frame) => frame).sort((a, b) => distance(a) - distance(b));
  }

  /** 0, 1 or X. */
  value(net: number, frame: number): number {
    return this.values.of[frame * this.width + net];
  }

  frameOf(lit: number): number {
    return Math.floor((lit >> 1) / this.width);
  }

  /** The variable of `Circuit` that a literal is about. */
  variableOf(lit: number): number {
    return (lit >> 1) % this.width;
  }

  /** Moves a clause of `Circuit` to a frame. */
  inFrame(clause: Clause, frame: number): Clause {
    return clause.map((lit) => lit + 2 * frame * this.width);
  }
}
