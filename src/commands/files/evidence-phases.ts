/** Evidence that was made with phases is read with them. */
import { InputError } from '../../core/errors.js';
import { isAigerWitness } from '../../formats/aiger/witness.js';
import { waveformsOfWitness } from '../../formats/witness.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Context } from '../command.js';

export function withPhases(context: Context): Context {
  return { ...context, reading: { ...context.reading, phases: true } };
}

/** Loads the circuits with the time frames of the witness `text`, or throws `InputError`. */
export function loadForWitness<Loaded>(
  text: string,
  file: string,
  context: Context,
  load: (context: Context) => Loaded,
  netlistOf: (loaded: Loaded) => Netlist,
): Loaded {
  const waveforms = isAigerWitness(text) ? undefined : waveformsOfWitness(text, file);
  if (waveforms === undefined) return load(context);
  const loaded = load(withPhases(context));
  const levels = netlistOf(loaded).phased?.schedule.levels ?? [];
  for (const [name, bits] of levels) {
    if ((waveforms.get(name) ?? [...waveforms.values()].at(0)) !== bits.join(''))
      throw new InputError('the witness was made with other clocks', 'Give the --clocks of that run.', {
        file,
      });
  }
  return loaded;
}
