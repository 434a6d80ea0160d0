/** Parses the ports, nets and parameters of one module. */
import { Kind } from '../../netlist/netlist.js';
import type { Wire } from '../../netlist/wiring.js';
import type { ModulePort } from '../design/module.js';
import { excerpt } from '../text.js';
import type { Expressions } from './expressions.js';
import { ONE, ZERO } from './logic.js';
import type { Shape } from './scope.js';
import { widthOf } from './scope.js';
import type { StartValues } from './start-values.js';
import type { Tokens } from './tokens.js';
import { parseNumber } from './values.js';

const DIRECTIONS = new Set(['input', 'output', 'inout']);
const TYPES = new Set(['wire', 'tri', 'uwire', 'trireg', 'supply0', 'supply1', 'reg', 'logic']);
export const DECLARATIONS = [...DIRECTIONS, ...TYPES];

interface Head extends Shape {
  readonly direction: ModulePort['direction'] | undefined;
  readonly type: string;
  readonly init: string | undefined;
}

export class Declarations {
  /** The nets that keep their charge. */
  readonly triregs = new Set<Wire>();
  private readonly tokens: Tokens;
  private readonly listed: string[] = [];
  /** By name. A net can be an input and an output. */
  private readonly ports = new Map<string, ModulePort[]>();

  constructor(
    private readonly expressions: Expressions,
    private readonly starts: StartValues,
  ) {
    this.tokens = expressions.tokens;
  }

  /** From after the module's name. */
  header(): void {
    const { tokens } = this;
    if (tokens.accept('#')) {
      tokens.expect('(');
      if (!tokens.is(')')) this.parameters();
      tokens.expect(')');
    }
    if (tokens.accept('(') && !tokens.accept(')')) {
      let head: Head | undefined;
      do {
        if (DIRECTIONS.has(tokens.word.toLowerCase()) && tokens.isBefore(/\s*[\w[\\]/y)) tokens.foldCase();
        if (DIRECTIONS.has(tokens.word)) head = this.head();
        if (tokens.is('.') || tokens.is('{')) throw tokens.behavioural('a port that is an expression');
        this.listed.push(head === undefined ? tokens.name() : this.declarator(head));
      } while (tokens.accept(','));
      tokens.expect(')');
    }
    tokens.expect(';');
  }

  nets(): void {
    const head = this.head();
    do this.declarator(head);
    while (this.tokens.accept(','));
    this.tokens.expect(';');
  }

  parameters(): void {
    const { tokens } = this;
    const { evaluator, scope } = this.expressions;
    let shape: Shape = { range: undefined, isSigned: false };
    do {
      if (tokens.accept('parameter') || tokens.accept('localparam'))
        shape =
          tokens.accept('integer') || tokens.accept('int')
            ? { range: { left: 31, right: 0 }, isSigned: true }
            : this.shape();
      const name = tokens.name();
      tokens.expect('=');
      const value = this.expressions.parse();
      const { range } = shape;
      const bits = evaluator.assigned(value, range && widthOf(range));
      if (!bits.every((bit) => typeof bit === 'number' && bit < 0))
        throw tokens.error(`parameter ${excerpt(name)} is not constant`, 'Define what it uses before it.');
      scope.define(name, bits, {
        range,
        isSigned: shape.isSigned || (range === undefined && value.isSigned),
      });
    } while (tokens.accept(','));
  }

  /** Gives the module its ports, once all else is driven. */
  finish(): void {
    const { module } = this.expressions;
    const mentions = new Map<string, number>();
    const add = ({ name, direction, wires, line }: ModulePort): void => {
      if (direction === 'inout' && wires.some((wire) => module.drivers[wire] !== Kind.Undriven))
        throw module.error(
          `the inout port ${excerpt(name)} is driven, and two-way nets are not modelled`,
          'Declare it as an output. In Yosys, "deminout" does so where it can.',
          line,
        );
      this.tokens.spend(wires.length);
      module.port(name, direction, wires, line);
    };
    for (const name of this.listed) {
      const roles = this.ports.get(name);
      if (roles === undefined)
        throw module.error(
          `port ${excerpt(name)} has no direction`,
          'Declare it as an input or an output.',
          module.line,
        );
      const earlier = mentions.get(name) ?? 0;
      const port = roles.at(earlier) ?? roles.find(({ direction }) => direction === 'output');
      if (port === undefined)
        throw module.error(`port ${excerpt(name)} is listed twice`, 'List it once.', module.line);
      mentions.set(name, earlier + 1);
      add(port);
    }
    for (const [name, roles] of this.ports) {
      if (!mentions.has(name))
        throw module.error(
          `${excerpt(name)} is not in the list of ports`,
          'Add it there, or make it a wire.',
          roles[0].line,
        );
      roles.slice(mentions.get(name)).forEach(add);
    }
  }

  private head(): Head {
    const { tokens } = this;
    const init = tokens.attribute('init');
    const direction = DIRECTIONS.has(tokens.word)
      ? (tokens.next().toLowerCase() as Head['direction'])
      : undefined;
    if (/^(?:w|tri)(?:and|or)$|^tri[01]$/.test(tokens.word)) throw tokens.triState(`'${tokens.word}'`);
    const type = TYPES.has(tokens.word) ? tokens.next().toLowerCase() : 'wire';
    if (type === 'wire') tokens.accept('logic');
    tokens.skipStrength();
    if (!tokens.accept('scalared')) tokens.accept('vectored');
    const { range, isSigned } = this.shape();
    tokens.skipDelay();
    return { direction, type, init, range, isSigned };
  }

  private shape(): Shape {
    const isSigned = this.tokens.accept('signed');
    return { isSigned, range: this.expressions.range() };
  }

  private declarator(head: Head): string {
    const { tokens, expressions } = this;
    const { logic } = expressions;
    const { direction, type, init } = head;
    const { line } = tokens;
    const name = tokens.name();
    if (tokens.is('[')) throw tokens.behavioural(`the array ${excerpt(name)}`);
    const wires = expressions.scope.declare(name, head, line);
    if (direction !== undefined) this.addPort({ name, direction, wires, line });
    if (init !== undefined) this.starts.hint(wires, parseNumber(init, tokens).bits);
    if (type === 'trireg') for (const wire of wires) this.triregs.add(wire);
    if (type.startsWith('supply'))
      for (const wire of wires) logic.drive(wire, type === 'supply1' ? ONE : ZERO, line);
    if (tokens.accept('=')) {
      if (direction === 'input') throw tokens.behavioural(`the default value of input ${excerpt(name)}`);
      logic.target = wires[0];
      expressions.source(wires.length).forEach((term, bit) => {
        if (type === 'reg' || type === 'logic') this.starts.set(wires[bit], term);
        else logic.drive(wires[bit], term, line);
      });
    }
    return name;
  }

  private addPort(port: ModulePort): void {
    const roles = this.ports.get(port.name) ?? [];
    if (roles.some(({ direction }) => direction === port.direction)) return;
    if (roles.length > 0 && [port, ...roles].some(({ direction }) => direction === 'inout'))
      throw this.tokens.error(`port ${excerpt(port.name)} has two directions`, 'Keep one of them.');
    this.ports.set(port.name, [...roles, port]);
  }
}
