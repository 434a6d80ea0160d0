import { InputError } from '../../src/core/errors.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { encodeText } from '../../src/formats/text.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { allVectors, step } from '../support/oracle.js';

/** Reads `text` as the file `t.<extension>`. */
export function read(extension: string, text: string): Netlist {
  return parseCircuit(encodeText(text), `t.${extension}`);
}

/** The first line of the `InputError` that `action` has to throw. */
export function refusal(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message.split('\n')[0];
    throw error;
  }
  throw new Error('the input was accepted');
}

/** For each output of a combinational circuit, its values as the inputs count up, the first input fastest. */
export function truthTables(netlist: Netlist): string[] {
  const rows = allVectors(netlist.inputs.length).map((vector) => step(netlist, [], vector).outputs);
  return netlist.outputs.map((_, i) => rows.map((row) => row[i]).join(''));
}
