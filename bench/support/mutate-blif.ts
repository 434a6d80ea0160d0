/**
 * Changes the function of one gate in a BLIF file that ABC wrote. It edits the text, so that the mutant
 * does not depend on the reader and writer under test.
 */
import { SetupError } from '../suite.js';
import type { Random } from './random.js';

interface Mutant {
  readonly text: string;
  readonly change: string;
}

/** Bit i of a row's index is the value of pin i. */
type TruthTable = readonly boolean[];

/** A gate of one to six pins: the pins, the net it drives, and its cubes. */
const GATE = /^\.names +((?:\S+ +){1,6})(\S+) *\n((?:[01-]+ [01]\n)+)/gm;
const MAX_ATTEMPTS = 1000;

function truthTable(cover: string, width: number): TruthTable {
  const cubes = cover.trim().split('\n');
  const listsOnes = cubes[0].endsWith('1');
  const matches = (cube: string, row: number): boolean =>
    Array.from(cube.slice(0, width)).every(
      (value, pin) => value === '-' || Number(value) === ((row >> pin) & 1),
    );
  return Array.from(
    { length: 2 ** width },
    (_, row) => cubes.some((cube) => matches(cube, row)) === listsOnes,
  );
}

function minterm(row: number, width: number): string {
  return Array.from({ length: width }, (_, pin) => (row >> pin) & 1).join('');
}

function changeTable(table: TruthTable, width: number, random: Random): [string, TruthTable] {
  const pin = random(width);
  const mask = 1 << pin;
  const target = random(table.length);
  const changes: [string, TruthTable][] = [
    ['output inverted', table.map((value) => !value)],
    [`pin ${pin} inverted`, table.map((_, row) => table[row ^ mask])],
    [`pin ${pin} tied to 0`, table.map((_, row) => table[row & ~mask])],
    [`pin ${pin} tied to 1`, table.map((_, row) => table[row | mask])],
    [`row ${minterm(target, width)} flipped`, table.map((value, row) => value !== (row === target))],
  ];
  return changes[random(changes.length)];
}

export function mutateBlif(blif: string, random: Random): Mutant {
  const text = blif.replaceAll('\\\n', ' ');
  const gates = [...text.matchAll(GATE)];
  for (let attempt = 0; gates.length > 0 && attempt < MAX_ATTEMPTS; attempt++) {
    const gate = gates[random(gates.length)];
    const [whole, pins, net, cover] = gate;
    const width = pins.trim().split(/ +/).length;
    const before = truthTable(cover, width);
    const [change, after] = changeTable(before, width, random);
    if (after.every((value, row) => value === before[row])) continue;
    const ones = after.flatMap((value, row) => (value ? [`${minterm(row, width)} 1\n`] : []));
    const isConstant = ones.length === 0 || ones.length === after.length;
    const replacement = isConstant
      ? `.names ${net}\n ${Number(after[0])}\n`
      : `.names ${pins}${net}\n${ones.join('')}`;
    return {
      text: text.slice(0, gate.index) + replacement + text.slice(gate.index + whole.length),
      change: `${net}: ${change}`,
    };
  }
  throw new SetupError('the circuit has no gate to mutate');
}
