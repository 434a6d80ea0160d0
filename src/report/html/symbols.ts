/** The symbol of a gate in a schematic: its outline, and the bubbles that invert its pins. */
import type { Cover, Netlist } from '../../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../../netlist/netlist.js';

export interface GateSymbol {
  readonly shape: 'and' | 'or' | 'xor' | 'buffer' | 'register' | 'box';
  readonly invertsOutput: boolean;
  /** By pin: `0` where it has a bubble. */
  readonly pins?: string;
  /** What stands in a box. */
  readonly text?: string;
}

/** Of an outline, without its bubbles. */
export const SYMBOL_WIDTH = 36;

const SYMBOLS: Partial<Record<Kind, GateSymbol>> = {
  [Kind.FlipFlop]: { shape: 'register', invertsOutput: false, text: 'D Q' },
  [Kind.Const0]: { shape: 'box', invertsOutput: false, text: '0' },
  [Kind.Const1]: { shape: 'box', invertsOutput: false, text: '1' },
  [Kind.Buf]: { shape: 'buffer', invertsOutput: false },
  [Kind.Not]: { shape: 'buffer', invertsOutput: true },
  [Kind.And]: { shape: 'and', invertsOutput: false },
  [Kind.Nand]: { shape: 'and', invertsOutput: true },
  [Kind.Or]: { shape: 'or', invertsOutput: false },
  [Kind.Nor]: { shape: 'or', invertsOutput: true },
  [Kind.Xor]: { shape: 'xor', invertsOutput: false },
  [Kind.Xnor]: { shape: 'xor', invertsOutput: true },
};

/** Undefined for an input or an undriven net. */
export function symbolOf(netlist: Netlist, net: number): GateSymbol | undefined {
  const cover = netlist.covers[net];
  if (cover === undefined) return SYMBOLS[kindOf(netlist, net)];
  return (
    familiarSymbol(cover, faninsOf(netlist, net).length) ?? { shape: 'box', invertsOutput: false, text: 'f' }
  );
}

function familiarSymbol({ cubes, value }: Cover, width: number): GateSymbol | undefined {
  const invertsOutput = value === 0;
  if (width === 0) return SYMBOLS[cubes.length > 0 === invertsOutput ? Kind.Const0 : Kind.Const1];
  if (cubes.length === 1 && !cubes[0].includes('-')) {
    if (width > 1) return { shape: 'and', invertsOutput, pins: cubes[0] };
    return { shape: 'buffer', invertsOutput: invertsOutput !== (cubes[0] === '0') };
  }
  const both = cubes.toSorted().join();
  if (both === '01,10') return { shape: 'xor', invertsOutput };
  if (both === '00,11') return { shape: 'xor', invertsOutput: !invertsOutput };
  if (cubes.length !== width || !cubes.every((cube) => /^-*[01]-*$/.test(cube))) return undefined;
  const literals = new Array<string>(width).fill('-');
  for (const cube of cubes) literals[cube.search(/[01]/)] = cube.replaceAll('-', '');
  return literals.includes('-') ? undefined : { shape: 'or', invertsOutput, pins: literals.join('') };
}

/** SVG path data, from (0, 0) to (`SYMBOL_WIDTH`, `height`). */
export function outlineOf({ shape }: GateSymbol, height: number): string {
  const [right, middle] = [SYMBOL_WIDTH, height / 2];
  const shield = (left: number): string =>
    `M${left} 0Q26 0 ${right} ${middle}Q26 ${height} ${left} ${height}Q${left + 9} ${middle} ${left} 0Z`;
  switch (shape) {
    case 'and':
      return `M0 0H18A18 ${middle} 0 0 1 18 ${height}H0Z`;
    case 'or':
      return shield(0);
    case 'xor':
      return `${shield(5)}M0 0Q9 ${middle} 0 ${height}Q9 ${middle} 0 0`;
    case 'buffer':
      return `M8 2L${right} ${middle}L8 ${height - 2}Z`;
    case 'register':
      return `M0 0H${right}V${height}H0ZM13 ${height}l5 -6l5 6`;
    case 'box':
      return `M0 0H${right}V${height}H0Z`;
  }
}
