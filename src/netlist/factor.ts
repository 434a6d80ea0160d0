/**
 * Turns a cover into AND gates by dividing by its most common literal. A factored form is smaller than a
 * sum of products, and more of its nodes have an equal in another version of the same circuit.
 */
import type { Aig, Edge } from './aig.js';
import { not, notIf } from './aig.js';
import type { Cover } from './netlist.js';

type Cube = readonly Edge[];

/** Deeper quotients stay sums of products, which bounds the recursion whatever the cover's width. */
const MAX_DEPTH = 32;
/** Each division scans what is left, so the number of divisions of one sum is bounded too. */
const MAX_DIVISIONS = 64;

export function coverEdge(aig: Aig, cover: Cover, fanins: readonly Edge[]): Edge {
  const cubes = cover.cubes.map((cube) =>
    fanins.flatMap((edge, pin) => (cube[pin] === '-' ? [] : [cube[pin] === '1' ? edge : not(edge)])),
  );
  return notIf(factor(aig, cubes, 0), cover.value ^ 1);
}

function factor(aig: Aig, cubes: readonly Cube[], depth: number): Edge {
  const terms: Edge[] = [];
  let rest = cubes;
  while (rest.length > 1 && depth < MAX_DEPTH && terms.length < MAX_DIVISIONS) {
    const divisor = mostShared(rest);
    if (divisor === undefined) break;
    const quotient = rest
      .filter((cube) => cube.includes(divisor))
      .map((cube) => cube.filter((edge) => edge !== divisor));
    terms.push(aig.and(divisor, factor(aig, quotient, depth + 1)));
    rest = rest.filter((cube) => !cube.includes(divisor));
  }
  return aig.orAll(terms.concat(rest.map((cube) => aig.andAll(cube))));
}

/** The literal that most cubes have, if two have one in common. */
function mostShared(cubes: readonly Cube[]): Edge | undefined {
  const counts = new Map<Edge, number>();
  let best: Edge | undefined;
  let bestCount = 1;
  for (const cube of cubes) {
    for (const edge of cube) {
      const count = (counts.get(edge) ?? 0) + 1;
      counts.set(edge, count);
      if (count > bestCount) [best, bestCount] = [edge, count];
    }
  }
  return best;
}
