/** Tools spell a bit of a vector in different ways: `a[3]`, `\a[3] `, `a_3_`, `a_3`, `a<3>` and `a(3)`. */
const LAST_INDEX = /(?:\[(\d+)\]|_(\d+)_?|<(\d+)>|\((\d+)\))$/;
const MAX_DIMENSIONS = 8;

/** What all spellings of a name have in common. */
function canonicalName(name: string): string {
  let base = name.replace(/^\\/, '').trim();
  let indices = '';
  for (let dimension = 0; dimension < MAX_DIMENSIONS; dimension++) {
    const match = LAST_INDEX.exec(base);
    if (match === null || match.index === 0) break;
    indices = `[${match.slice(1).join('')}]${indices}`;
    base = base.slice(0, match.index);
  }
  return base + indices;
}

/** The pairs that are spellings of one name, where neither list has a second spelling of it. */
export function sameButForSpelling(left: readonly string[], right: readonly string[]): [string, string][] {
  const [lefts, rights] = [left, right].map((names) => {
    const only = new Map<string, string | undefined>();
    for (const name of names) {
      const key = canonicalName(name);
      only.set(key, only.has(key) ? undefined : name);
    }
    return only;
  });
  return [...lefts].flatMap(([key, name]): [string, string][] => {
    const other = rights.get(key);
    return name === undefined || other === undefined ? [] : [[name, other]];
  });
}
