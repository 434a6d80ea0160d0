/** Parses the body of an `always` or `initial` block into what it assigns, and when. */
import type { Wire } from '../../netlist/wiring.js';
import { excerpt } from '../text.js';
import type { Expressions } from './expressions.js';
import type { Term } from './logic.js';
import { ONE, ZERO } from './logic.js';
import { Token } from './scanner.js';

interface Update {
  readonly enable: Term;
  readonly value: Term;
}

type Updates = Map<Wire, Update>;

export interface Arm {
  readonly when: Term;
  readonly updates: Updates;
}

/** A chain of `if` and `else if`. Any other statement has no arms. */
interface Statement {
  readonly arms: readonly Arm[];
  readonly otherwise: Updates;
}

const REFUSED = new Set(
  'case casex casez unique priority for while repeat forever wait fork force release assign deassign disable integer reg # @'.split(
    ' ',
  ),
);

/** Every expression sees the values from before the block, so a read after a blocking assignment is refused. */
export class Statements {
  readonly reads = new Set<Wire>();
  readonly blocking = new Set<Wire>();
  private readonly nonBlocking = new Set<Wire>();

  constructor(private readonly expressions: Expressions) {}

  body(): Statement {
    const { expressions } = this;
    expressions.onRead = (wires) => {
      for (const wire of wires) {
        if (this.blocking.has(wire)) this.refuse('reading', wire, 'after a blocking assignment to it');
        this.reads.add(wire);
      }
    };
    const statement = this.statement();
    expressions.onRead = undefined;
    return statement;
  }

  /** Uses the statement up. */
  updatesOf({ arms, otherwise }: Statement): Updates {
    const { logic, tokens } = this.expressions;
    for (const { when, updates } of arms.toReversed()) {
      tokens.spend(otherwise.size);
      for (const wire of new Set([...updates.keys(), ...otherwise.keys()])) {
        const [high, low] = [updates.get(wire), otherwise.get(wire)];
        logic.target = wire;
        otherwise.set(wire, {
          enable: logic.choose(when, high?.enable ?? ZERO, low?.enable ?? ZERO),
          value: high && low ? logic.choose(when, high.value, low.value) : ((high ?? low) as Update).value,
        });
      }
    }
    return otherwise;
  }

  refuse(action: string, wire: Wire, circumstance: string): never {
    const { tokens, module } = this.expressions;
    throw tokens.behavioural(`${action} ${excerpt(module.names[wire])} ${circumstance}`);
  }

  private statement(): Statement {
    const { tokens } = this.expressions;
    if (REFUSED.has(tokens.word) || tokens.word.startsWith('$'))
      throw tokens.behavioural(`${excerpt(tokens.word)} in a block`);
    tokens.descend();
    let statement: Statement = { arms: [], otherwise: new Map() };
    if (tokens.accept('begin')) statement = this.sequence();
    else if (tokens.is('if')) statement = this.branches();
    else if (!tokens.accept(';')) this.assignment(statement.otherwise);
    tokens.depth--;
    return statement;
  }

  private sequence(): Statement {
    const { tokens, logic } = this.expressions;
    if (tokens.accept(':')) tokens.name();
    if (tokens.accept('end')) return { arms: [], otherwise: new Map() };
    const first = this.statement();
    if (tokens.accept('end')) return first;
    const updates = this.updatesOf(first);
    while (!tokens.accept('end')) {
      if (tokens.has(Token.End)) throw tokens.unexpected("'end'");
      for (const [wire, later] of this.updatesOf(this.statement())) {
        const earlier = updates.get(wire);
        updates.set(
          wire,
          earlier === undefined
            ? later
            : {
                enable: logic.or([earlier.enable, later.enable]),
                value: logic.choose(later.enable, later.value, earlier.value),
              },
        );
      }
    }
    return { arms: [], otherwise: updates };
  }

  private branches(): Statement {
    const { tokens, evaluator } = this.expressions;
    const arms: Arm[] = [];
    while (tokens.accept('if')) {
      tokens.expect('(');
      const when = evaluator.truth(this.expressions.parse());
      tokens.expect(')');
      arms.push({ when, updates: this.updatesOf(this.statement()) });
      if (!tokens.accept('else')) return { arms, otherwise: new Map() };
    }
    const rest = this.statement();
    return { arms: arms.concat(rest.arms), otherwise: rest.otherwise };
  }

  private assignment(updates: Updates): void {
    const { tokens } = this.expressions;
    const wires = this.expressions.target();
    const isBlocking = tokens.accept('=');
    if (!isBlocking) {
      tokens.expect('<=');
      tokens.skipDelay();
    }
    const [own, other] = isBlocking ? [this.blocking, this.nonBlocking] : [this.nonBlocking, this.blocking];
    this.expressions.source(wires.length).forEach((value, bit) => {
      if (other.has(wires[bit])) this.refuse('assigning', wires[bit], 'with both = and <=');
      own.add(wires[bit]);
      updates.set(wires[bit], { enable: ONE, value });
    });
    tokens.expect(';');
  }
}
