/** Formulas with known answers, as lists of DIMACS clauses. */

/** One pigeon more than holes: unsatisfiable, and out of any CDCL solver's reach from about 13 holes. */
export function pigeonhole(holes: number): number[][] {
  const sits = (pigeon: number, hole: number): number => pigeon * holes + hole + 1;
  const clauses: number[][] = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) clauses.push([-sits(pigeon, hole), -sits(other, hole)]);
    }
  }
  return clauses;
}

export function dimacsText(clauses: readonly (readonly number[])[]): string {
  const variables = clauses.flat().reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
  const lines = clauses.map((clause) => `${[...clause, 0].join(' ')}\n`);
  return `p cnf ${variables} ${clauses.length}\n${lines.join('')}`;
}
