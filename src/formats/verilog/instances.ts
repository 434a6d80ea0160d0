/** Parses gate primitives, and instances of modules and cells. */
import { X } from '../../core/types.js';
import { Kind } from '../../netlist/netlist.js';
import type { GateKind, Wire } from '../../netlist/wiring.js';
import type { Connection } from '../design/module.js';
import { excerpt } from '../text.js';
import type { Expressions } from './expressions.js';
import { ZERO } from './logic.js';
import { ConnectionStore, PackedInstance } from './packed-instance.js';
import type { StartValues } from './start-values.js';
import type { Tokens } from './tokens.js';
import type { Expression } from './values.js';

const GATES = new Map<string, GateKind>([
  ['and', Kind.And],
  ['nand', Kind.Nand],
  ['or', Kind.Or],
  ['nor', Kind.Nor],
  ['xor', Kind.Xor],
  ['xnor', Kind.Xnor],
  ['buf', Kind.Buf],
  ['not', Kind.Not],
]);
export const PRIMITIVES = [...GATES.keys(), 'nmos', 'pmos'];

export class Instances {
  private readonly tokens: Tokens;
  private readonly store = new ConnectionStore();
  /** So that all instances of a type share one string. */
  private readonly types = new Map<string, string>();

  constructor(
    private readonly expressions: Expressions,
    private readonly triregs: ReadonlySet<Wire>,
  ) {
    this.tokens = expressions.tokens;
  }

  primitives(type: string): void {
    const { tokens } = this;
    tokens.next();
    let isOpen = tokens.accept('(') && !tokens.acceptStrength();
    if (!isOpen) tokens.skipDelay();
    do {
      const { line } = tokens;
      if (!isOpen) {
        if (!tokens.is('(')) this.instanceName();
        tokens.expect('(');
      }
      isOpen = false;
      const terminals: Expression[] = [];
      do terminals.push(this.expressions.parse());
      while (tokens.accept(','));
      this.primitive(type, terminals, line);
      tokens.expect(')');
    } while (tokens.accept(','));
    tokens.expect(';');
  }

  modules(): void {
    const { tokens, store } = this;
    const written = tokens.name();
    let type = this.types.get(written);
    if (type === undefined) this.types.set(written, (type = written));
    if (tokens.accept('#') && !(tokens.accept('(') && tokens.accept(')'))) {
      this.mention(type);
      throw tokens.behavioural(`giving parameters to an instance of ${excerpt(type)}`);
    }
    do {
      const { line, file } = tokens;
      const name = tokens.is('(')
        ? `${type}$${this.expressions.module.instances.length}`
        : this.instanceName();
      const start = store.size;
      tokens.expect('(');
      if (!tokens.is(')')) this.connections();
      tokens.expect(')');
      this.expressions.module.instances.push(new PackedInstance(type, name, line, file, store, start));
    } while (tokens.accept(','));
    tokens.expect(';');
  }

  /** Notes that a refused module seems to use `type`, which is then no candidate for the top. */
  mention(type: string): void {
    const { module } = this.expressions;
    if (type !== module.name) module.instances.push({ type, name: type, connections: [], line: module.line });
  }

  /** Gives each instance the start value of the net at its port Q. */
  finish(starts: StartValues): void {
    if (starts.isEmpty) return;
    for (const instance of this.expressions.module.instances) {
      const wires = instance.connections.find(({ port }) => port === 'Q')?.wires;
      if (wires?.length === 1 && instance instanceof PackedInstance) instance.init = starts.of(wires[0]);
    }
  }

  private instanceName(): string {
    const name = this.tokens.name();
    if (this.tokens.is('[')) throw this.tokens.behavioural(`the array of instances ${excerpt(name)}`);
    return name;
  }

  private connections(): void {
    const { tokens } = this;
    const isByName = tokens.is('.');
    this.expressions.logic.target = undefined;
    do {
      if (isByName) {
        tokens.expect('.');
        const port = tokens.name();
        tokens.expect('(');
        this.store.add(this.connection(port));
        tokens.expect(')');
      } else this.store.add(this.connection(undefined));
    } while (tokens.accept(','));
  }

  private connection(port: string | undefined): Connection {
    const { tokens, expressions } = this;
    if (tokens.is(')') || tokens.is(',')) return { port, wires: [], isNumber: false };
    const value = expressions.parse();
    const bits = expressions.evaluator.assigned(value);
    const isNumber =
      value.form === 'value' && value.origin === 'number' && (!value.isSigned || bits.at(-1) === ZERO);
    return { port, wires: expressions.logic.wiresOf(bits), isNumber };
  }

  private primitive(type: string, terminals: readonly Expression[], line: number): void {
    const { tokens, expressions } = this;
    const { module, logic } = expressions;
    const kind = GATES.get(type);
    if (terminals.length < 2 || (kind === undefined && terminals.length !== 3))
      throw tokens.error(
        `'${type}' has the wrong number of terminals`,
        'List the output, then the inputs.',
        line,
      );
    const split = kind === Kind.Buf || kind === Kind.Not ? terminals.length - 1 : 1;
    logic.target = expressions.netsOf(terminals[0])[0];
    const inputs = terminals.slice(split).map((terminal) => this.terminal(terminal));
    for (let index = 0; index < split; index++) {
      expressions.netsOf(terminals[index]);
      const output = this.terminal(terminals[index]);
      if (kind !== undefined) module.gate(output, kind, inputs, line);
      else if (!this.triregs.has(output)) throw tokens.triState(`'${type}' on a net that is no trireg`);
      else
        module.register(
          {
            output,
            data: inputs[0],
            clock: inputs[1],
            sense: type === 'nmos' ? 'high' : 'low',
            init: X,
            isDynamic: true,
          },
          line,
        );
    }
  }

  private terminal(expression: Expression): Wire {
    const bits = this.expressions.evaluator.assigned(expression);
    if (bits.length > 1 && bits.slice(1).some((bit) => bit !== ZERO))
      throw this.tokens.error(`a terminal of a gate has ${bits.length} bits`, 'Select one bit.');
    return this.expressions.logic.wireOf(bits[0]);
  }
}
