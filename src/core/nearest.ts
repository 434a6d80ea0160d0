/** Suggests what a mistyped name may have meant. */
import { distance } from 'fastest-levenshtein';

/** The name with the least edit distance. Case counts only between names that are otherwise as near. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Infinity;
  for (const name of names) {
    const ignoringCase = distance(typed.toLowerCase(), name.toLowerCase());
    if (ignoringCase > least) continue;
    if (nearest === undefined || ignoringCase < least || distance(typed, name) < distance(typed, nearest))
      nearest = name;
    least = ignoringCase;
  }
  return nearest;
}
