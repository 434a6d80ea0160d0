// Backward subsumption and self-subsuming resolution in the pool.
import {
  Member,
  countOf,
  fresh,
  isMarked,
  memberAt,
  occurrencesOf,
  removeLiteral,
  removeMember,
  setMarks,
} from './pool';
import { state } from './state';

const MAX_OCCURRENCES = 1000;

/** Lets each fresh member remove or shorten others, until there is none or `state.ticks` reaches `limit`. */
export function subsume(limit: i64): void {
  while (fresh.size > 0 && state.ticks < limit) {
    const member = memberAt(fresh.pop());
    if (member.size <= 0) continue;
    let rarest = 0;
    let fewest = i32.MAX_VALUE;
    for (let i = 0; i < member.size; i++) {
      const count = countOf(member.at(i)) + countOf(member.at(i) ^ 1);
      if (count >= fewest) continue;
      fewest = count;
      rarest = member.at(i);
    }
    if (fewest > MAX_OCCURRENCES && member.size > 1) continue;
    setMarks(member, true);
    subsumeAmong(rarest, member);
    subsumeAmong(rarest ^ 1, member);
    setMarks(member, false);
  }
}

/** Precondition: the literals of `member` are marked. */
function subsumeAmong(lit: i32, member: Member): void {
  const list = occurrencesOf(lit);
  const size = member.size;
  const signature = member.signature;
  state.ticks += list.size;
  for (let k = list.size - 1; k >= 0; k--) {
    const other = memberAt(list.at(k));
    if ((signature & ~other.signature) != 0 || other.size < size || other == member) continue;
    let shared = 0;
    let opposed = -1;
    for (let i = 0; i < other.size; i++) {
      shared += <i32>isMarked(other.at(i));
      if (isMarked(other.at(i) ^ 1)) opposed = other.at(i);
    }
    state.ticks += other.size;
    if (shared == size) removeMember(other);
    else if (shared == size - 1 && opposed >= 0) removeLiteral(list.at(k), opposed);
  }
}
