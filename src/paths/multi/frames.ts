/**
 * What a test of a multi-cycle path has to do, as edges of one combinational AIG. Frame 0 is in any state and
 * frame 1 is a given phase, so the clocks are constants and most latches fold into wires.
 */
import { frameAt } from '../../cnf/frames.js';
import { UnrolledLogic } from '../../cnf/unrolled-logic.js';
import { X } from '../../core/types.js';
import type { Edge } from '../../netlist/aig.js';
import { FALSE, not, notIf, TRUE } from '../../netlist/aig.js';
import type { Net } from '../../netlist/netlist.js';
import type { NetlistAig } from '../../netlist/to-aig.js';
import { sideEdges } from '../conditions.js';
import type { PathEnd, Pin, Transition } from '../graph.js';
import type { MultiGraph } from './graph.js';

export const LAUNCH_FRAME = 1;

export class PhaseFrames extends UnrolledLogic {
  constructor(
    readonly graph: MultiGraph,
    private readonly model: NetlistAig,
    readonly launchPhase: number,
  ) {
    super(model.aig, 'any state');
    this.edge(FALSE, frameAt(0));
    const { latches } = model.aig;
    latches.slice(latches.length - graph.phased.counterBits).forEach(({ node }, bit) => {
      this.images[0][node] = (this.phaseOf(0) >> bit) & 1;
    });
  }

  phaseOf(frame: number): number {
    const { phases } = this.graph;
    return (this.launchPhase + phases + frame - LAUNCH_FRAME) % phases;
  }

  modelNet(net: number, frame: number): Edge {
    return this.edge(this.model.edges[net], frameAt(frame));
  }

  /** The source makes its transition when both edges are 1. */
  launch(source: Net, transition: Transition): Edge[] {
    const after = transition === 'rising' ? 0 : 1;
    return [notIf(this.net(source, 0), 1 - after), notIf(this.net(source, LAUNCH_FRAME), after)];
  }

  sensitize(pin: Pin, frame: number): Edge[] {
    return sideEdges(this.logic, this.graph.segments, pin, (net) => this.net(net, frame));
  }

  /** The transition still waits at `source` in this frame. `upstream` is the latch that it came through. */
  waits(source: Net, upstream: PathEnd | undefined, frame: number): Edge[] {
    const keeps = not(this.logic.xor(this.net(source, frame - 1), this.net(source, frame)));
    return upstream === undefined ? [keeps] : [keeps, not(this.isActive(upstream.index, frame))];
  }

  /** The end takes what reaches it in this frame: a latch is transparent, or a flip-flop's edge comes next. */
  takes(end: PathEnd, frame: number): Edge[] {
    if (end.kind === 'output') return [];
    const now = this.isActive(end.index, frame);
    return this.graph.latchAt(end) === undefined ? [not(now), this.isActive(end.index, frame + 1)] : [now];
  }

  private net(net: number, frame: number): Edge {
    return this.modelNet(this.graph.phased.nets[net], frame);
  }

  private isActive(element: number, frame: number): Edge {
    const { active, elements } = this.graph.phased;
    const { clock, sense } = elements[element];
    const level = active[element][this.phaseOf(frame)];
    if (level !== X || clock === undefined) return level === 1 ? TRUE : FALSE;
    return notIf(this.net(clock, frame), sense === 'rising' || sense === 'high' ? 0 : 1);
  }
}
