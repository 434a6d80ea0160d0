/** Our RTL designs through Yosys to the OSU cells, with and without retiming, and seqsat on the netlists. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EXIT } from '../../src/commands/command.js';
import type { Settings, Suite } from '../suite.js';
import { select, SetupError } from '../suite.js';
import { publicPath, SEQSAT, workFolder } from '../support/paths.js';
import { describeExit, runProcess } from '../support/process.js';
import { Table } from '../support/table.js';

interface Design {
  readonly name: string;
  readonly reset: string;
}

const DESIGNS: readonly Design[] = [
  { name: 'accumulator', reset: 'reset' },
  { name: 'debouncer', reset: 'reset_n=0' },
  { name: 'serializer', reset: 'reset' },
];

const RTL = fileURLToPath(new URL('../../circuits/rtl', import.meta.url));

/** Forward only: a backward move needs start values, which the cells do not have. */
const RETIMING = 'retime,-M,1;';

interface Counts {
  readonly total: number;
  readonly testable: number;
  readonly untestable: number;
}

interface Refuted {
  readonly counterexample: { cycle: number; output: string; values: { spec: number; impl: number } };
  readonly testbench: { commands: Record<'copies' | 'spec' | 'impl', string> };
}

class StepFailure extends Error {}

class Flow {
  private readonly library = publicPath('formats', 'verilog', 'osu018_stdcells.lib');

  constructor(
    private readonly design: Design,
    private readonly timeout: number,
  ) {}

  /** The cells of the table's row. */
  run(): string[] {
    const netlists = [this.synthesize('plain', ''), this.synthesize('retimed', RETIMING)];
    const [plain, retimed] = netlists;
    const flipFlops = netlists.map((file) => readFileSync(file, 'utf8').match(/^\s*DFF\w+ /gm)?.length ?? 0);
    if (flipFlops[0] === flipFlops[1])
      throw new StepFailure('retiming has not changed the number of flip-flops');
    const { verdict } = this.seqsat(['equiv', plain, retimed]) as { verdict: string };
    const facts = netlists.map((file) => (this.seqsat(['mine', file]) as { kept: number }).kept);
    const untestable = (command: string): string =>
      netlists
        .map((file) => {
          const counts = this.seqsat([command, file]) as Counts;
          if (counts.testable === 0 || counts.testable + counts.untestable !== counts.total)
            throw new StepFailure(`the counts of ${command} on ${file} do not add up`);
          return `${counts.untestable}/${counts.total}`;
        })
        .join(', ');
    const cells = [this.design.name, flipFlops.join(', '), verdict, facts.join(', ')];
    return [...cells, untestable('paths'), untestable('faults'), this.refuteEdit(plain, retimed)];
  }

  private synthesize(version: string, retiming: string): string {
    const { name } = this.design;
    const netlist = this.fresh(`${version}.v`);
    const script = [
      `read_verilog "${join(RTL, `${name}.v`)}"`,
      `synth -flatten -top ${name}`,
      'dffunmap',
      `abc -dff -script +strash;${retiming}strash;map`,
      'opt_clean',
      `dfflibmap -liberty "${this.library}"`,
      `abc -liberty "${this.library}"`,
      'opt_clean -purge',
      `write_verilog -noattr "${netlist}"`,
    ];
    this.step('yosys', ['yosys', '-q', '-p', script.join('; ')]);
    return netlist;
  }

  /** Turns the first NOR gate into a NAND gate. Icarus has to show what seqsat reports, in all three runs. */
  private refuteEdit(plain: string, retimed: string): string {
    const [edited, testbench] = [this.fresh('edited.v'), this.fresh('testbench.v')];
    writeFileSync(edited, readFileSync(retimed, 'utf8').replace(/\bNOR2X1\b/, 'NAND2X1'));
    const refuted = this.seqsat(['equiv', plain, edited, '--testbench', testbench], EXIT.refuted) as Refuted;
    const { cycle, output, values } = refuted.counterexample;
    const line = `REPRODUCED in cycle ${cycle}: ${output} is ${values.spec} in spec, ${output} is ${values.impl} in impl`;
    for (const run of ['copies', 'spec', 'impl'] as const) {
      const shown = this.step(`Icarus (${run})`, ['sh', '-c', refuted.testbench.commands[run]]);
      if (!shown.split('\n').includes(line))
        throw new StepFailure(`Icarus (${run}) does not print "${line}"`);
    }
    return `${output} in cycle ${cycle}`;
  }

  private seqsat(args: readonly string[], exitCode: number = EXIT.done): unknown {
    const flags = ['--lib', this.library, '--reset', this.design.reset, '--json'];
    return JSON.parse(this.step(args[0], [process.execPath, SEQSAT, ...args, ...flags], exitCode));
  }

  private step(name: string, command: readonly string[], exitCode = 0): string {
    const run = runProcess(command, this.timeout);
    if (run.exitCode !== exitCode) throw new StepFailure(`${name}: ${describeExit(run)}`);
    return run.stdout;
  }

  /** A path at which no earlier run has left a file. */
  private fresh(suffix: string): string {
    const path = join(workFolder('flow'), `${this.design.name}.${suffix}`);
    rmSync(path, { force: true });
    return path;
  }
}

function run({ only, timeout = 60 }: Settings): string[] {
  const designs = select(DESIGNS, only);
  for (const tool of ['yosys', 'iverilog']) {
    if (runProcess([tool, '-V'], timeout).stdout === '') throw new SetupError(`cannot run ${tool}`);
  }
  console.log('Two figures are for the plain and the retimed netlist.\n');
  const table = new Table(
    [
      'design',
      'flip-flops',
      'equiv',
      'invariants',
      'untestable path faults',
      'untestable stuck-at',
      'edit, seen in Icarus at',
    ],
    designs.map(({ name }) => name),
  );
  return designs.flatMap((design) => {
    try {
      table.row(new Flow(design, timeout).run());
      return [];
    } catch (error) {
      if (error instanceof StepFailure) return [`${design.name}: ${error.message}`];
      throw error;
    }
  });
}

export const flow: Suite = {
  name: 'flow',
  summary:
    'Our RTL through Yosys to library cells; equiv, mine, paths and faults; a wrong gate replayed in Icarus',
  run,
};
