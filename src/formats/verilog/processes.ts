/** Makes flip-flops, latches and start values of `always` and `initial` blocks. */
import { X } from '../../core/types.js';
import type { Wire } from '../../netlist/wiring.js';
import type { Override } from '../design/module.js';
import type { Expressions } from './expressions.js';
import type { Term } from './logic.js';
import { FLOATING, ONE, ZERO } from './logic.js';
import type { StartValues } from './start-values.js';
import type { Arm } from './statements.js';
import { Statements } from './statements.js';

interface Edge {
  readonly wire: Wire;
  readonly isRising: boolean;
}

/** From its keyword on. */
export function readInitial(expressions: Expressions, starts: StartValues): void {
  expressions.tokens.next();
  const block = new Statements(expressions);
  for (const [wire, { enable, value }] of block.updatesOf(block.body())) {
    if (enable === ONE) starts.set(wire, value);
    else if (enable !== ZERO) block.refuse('starting', wire, 'under a condition');
  }
}

/** From its keyword on. */
export function readAlways(expressions: Expressions): void {
  const { tokens } = expressions;
  const { line, word } = tokens;
  tokens.next();
  const edges: Edge[] = [];
  const levels = new Set<Wire>();
  if (word !== 'always_comb' && word !== 'always_latch') readEvents(expressions, edges, levels);
  if (edges.length > 0 && levels.size > 0)
    throw tokens.behavioural('a block that waits for edges and levels', line);
  if (edges.length > 0) readClocked(expressions, edges, line);
  else readUnclocked(expressions, levels, line);
}

function readEvents(expressions: Expressions, edges: Edge[], levels: Set<Wire>): void {
  const { tokens } = expressions;
  if (!tokens.accept('@')) throw tokens.behavioural("'always' without '@'");
  if (tokens.accept('*')) return;
  tokens.expect('(');
  if (!tokens.accept('*')) {
    do {
      const isRising = tokens.accept('posedge');
      const isEdge = isRising || tokens.accept('negedge');
      const event = expressions.parse();
      if (event.form !== 'value' || event.origin !== 'nets' || (isEdge && event.width > 1))
        throw tokens.behavioural('waiting for an expression or for the edge of a vector');
      for (const wire of expressions.netsOf(event)) {
        if (isEdge) edges.push({ wire, isRising });
        else levels.add(wire);
      }
    } while (tokens.accept('or') || tokens.accept(','));
  }
  tokens.expect(')');
}

/** `levels` is empty if the block waits for all that it reads. */
function readUnclocked(expressions: Expressions, levels: ReadonlySet<Wire>, line: number): void {
  const { module, logic, tokens } = expressions;
  const block = new Statements(expressions);
  const updates = block.updatesOf(block.body());
  const refusal = (what: string, wire: Wire): Error =>
    tokens.behavioural(`a block that ${what} '${module.names[wire]}'`, line);
  for (const wire of block.reads) {
    if (levels.size > 0 && !levels.has(wire)) throw refusal('reads, but does not wait for,', wire);
    if (updates.has(wire)) throw refusal('has no clock, and both reads and assigns', wire);
  }
  for (const [output, { enable, value }] of updates) {
    if (levels.size + block.reads.size === 0) throw refusal('waits for nothing, and assigns', output);
    logic.target = output;
    if (enable === ONE) logic.drive(output, value, line);
    else
      module.register(
        { output, data: logic.wireOf(value), clock: logic.wireOf(enable), sense: 'high', init: X },
        line,
      );
  }
}

/** All edges but the clock's have to be tested first, each for the level that it leads to. */
function readClocked(expressions: Expressions, edges: readonly Edge[], line: number): void {
  const { module, logic, tokens } = expressions;
  const block = new Statements(expressions);
  const { arms, otherwise } = block.body();
  const unclear = (): Error =>
    tokens.behavioural('a block with several edges that does not begin by testing all but the clock', line);
  const pending = new Map(edges.map((edge) => [edge.wire, edge]));
  if (pending.size < edges.length || arms.length < edges.length - 1) throw unclear();
  const asynchronous = arms.slice(0, edges.length - 1).map((arm): Arm & Edge => {
    const plain = typeof arm.when === 'number' ? arm.when : logic.not(arm.when);
    const edge = typeof plain === 'number' ? pending.get(plain) : undefined;
    if (edge?.isRising !== (plain === arm.when)) throw unclear();
    pending.delete(edge.wire);
    return { ...arm, ...edge };
  });
  const [clock] = pending.values();
  const clocked = block.updatesOf({ arms: arms.slice(asynchronous.length), otherwise });
  if (block.blocking.size > 0)
    module.assumptions.add('a blocking assignment at a clock edge is a flip-flop, as in synthesis');

  for (const output of new Set([
    ...asynchronous.flatMap(({ updates }) => [...updates.keys()]),
    ...clocked.keys(),
  ])) {
    logic.target = output;
    tokens.spend(asynchronous.length ** 2);
    const overrides: Override[] = [];
    // An arm that leaves the register alone still keeps the later ones from acting.
    const unblocked: Term[] = [];
    for (const { when, updates, wire, isRising } of asynchronous) {
      const update = updates.get(output);
      if (update === undefined) unblocked.push(logic.not(when));
      else if (update.enable !== ONE || unblocked.length > 0)
        throw tokens.behavioural(
          `an asynchronous assignment to '${module.names[output]}' under a further condition`,
          line,
        );
      else overrides.push({ when: wire, activeAt: isRising ? 1 : 0, value: logic.wireOf(update.value) });
    }
    const { enable, value } = clocked.get(output) ?? { enable: ZERO, value: ZERO };
    if (value === FLOATING) throw tokens.triState('a register that takes z');
    const data = logic.wireOf(logic.choose(logic.and([...unblocked, enable]), value, output));
    module.register(
      { output, data, clock: clock.wire, sense: clock.isRising ? 'rising' : 'falling', init: X, overrides },
      line,
    );
  }
}
