/**
 * Turns a truth table into an irredundant sum of products (Minato, "Fast generation of irredundant
 * sum-of-products forms from binary decision diagrams", 1992). Bit m of a table is the value at the input
 * whose i-th variable is bit i of m.
 */
import type { Cover } from '../netlist/netlist.js';

interface Sum {
  readonly cubes: string[];
  readonly table: bigint;
}

/** The cover of the on-set or of the off-set, whichever has fewer cubes. */
export function coverOfTable(table: bigint, width: number): Cover {
  const complement = table ^ allOnes(width);
  const on = irredundantSum(table, table, width).cubes;
  const off = irredundantSum(complement, complement, width).cubes;
  return off.length < on.length ? { cubes: off, value: 0 } : { cubes: on, value: 1 };
}

function allOnes(width: number): bigint {
  return (1n << BigInt(2 ** width)) - 1n;
}

/** A sum that includes `lower` and lies within `upper`. The recursion is `width` deep. */
function irredundantSum(lower: bigint, upper: bigint, width: number): Sum {
  if (lower === 0n) return { cubes: [], table: 0n };
  if (upper === allOnes(width)) return { cubes: ['-'.repeat(width)], table: upper };

  const half = BigInt(2 ** (width - 1));
  const mask = allOnes(width - 1);
  const [lower0, lower1, upper0, upper1] = [lower & mask, lower >> half, upper & mask, upper >> half];
  const low = irredundantSum(lower0 & ~upper1, upper0, width - 1);
  const high = irredundantSum(lower1 & ~upper0, upper1, width - 1);
  const both = irredundantSum((lower0 & ~low.table) | (lower1 & ~high.table), upper0 & upper1, width - 1);
  return {
    cubes: low.cubes
      .map((cube) => `${cube}0`)
      .concat(
        high.cubes.map((cube) => `${cube}1`),
        both.cubes.map((cube) => `${cube}-`),
      ),
    table: low.table | both.table | ((high.table | both.table) << half),
  };
}
