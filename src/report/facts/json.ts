/** Stored facts for scripts: plain clauses, so an equality is two of them. */
import { X } from '../../core/types.js';
import type { StoredFacts } from '../../facts/file.js';
import type { ListedFact } from '../../facts/listing.js';
import { clausesOf } from '../../facts/listing.js';

/** `total` is the number of clauses before any limit. */
export function factsJson(stored: StoredFacts, shown: readonly ListedFact[], total: number): object {
  const { names, inputCount } = stored;
  const { reachable } = stored.facts;
  const facts = shown.flatMap((fact) =>
    clausesOf(fact).map((clause) => ({
      scope: fact.scope,
      cycles: fact.cycles,
      clause: clause.map(({ net, value, frame }) => ({ net: names[net], value, frame })),
    })),
  );
  return {
    circuit: stored.circuit,
    fingerprint: stored.fingerprint,
    total,
    facts,
    start:
      reachable &&
      Object.fromEntries(
        reachable.start.map((value, i) => [names[inputCount + i], value === X ? 'x' : value]),
      ),
    synchronizingSequence: reachable?.synchronizingSequence?.map((inputs) =>
      Object.fromEntries(inputs.map((value, i) => [names[i], value])),
    ),
  };
}
