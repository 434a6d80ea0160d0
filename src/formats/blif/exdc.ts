/** The `.exdc` section of a BLIF model: logic over its inputs that tells where an output does not matter. */
import type { Direction } from '../../netlist/netlist.js';
import { BlifLogic } from './logic.js';
import { Module } from '../design/module.js';
import { excerpt } from '../text.js';

const ADVICE = 'Delete the .exdc section to analyze the circuit on all inputs.';

/** Its `.inputs` and `.outputs` lines may be absent, so its ports come from the model. */
export class BlifDontCares extends BlifLogic {
  private readonly ports: Record<Direction, Set<string>> = { input: new Set(), output: new Set() };
  private listedOutputs: Set<string> | undefined;

  constructor(model: Module, file: string, line: number) {
    super(new Module(model.name, file, line));
    for (const { name, direction } of model.ports) if (direction !== 'inout') this.ports[direction].add(name);
    for (const name of this.ports.input) this.port(name, 'input', line);
  }

  directive(keyword: string, words: string[], line: number): void {
    if (keyword === '.names') {
      this.openTable(words, line);
    } else if (keyword === '.inputs' || keyword === '.outputs') {
      const direction = keyword === '.inputs' ? 'input' : 'output';
      for (const name of words) {
        if (!this.ports[direction].has(name))
          throw this.module.error(
            `.exdc names '${name}', which is no ${direction} of the model`,
            ADVICE,
            line,
          );
        if (direction === 'output') (this.listedOutputs ??= new Set()).add(name);
      }
    } else {
      throw this.module.error(`${excerpt(keyword)} is not supported after .exdc`, ADVICE, line);
    }
  }

  /** An output for which the section has no table always matters. */
  finish(): Module {
    for (const name of this.listedOutputs ?? this.ports.output)
      if (this.isDriven(name) && !this.ports.input.has(name)) this.port(name, 'output', this.module.line);
    return this.module;
  }
}
