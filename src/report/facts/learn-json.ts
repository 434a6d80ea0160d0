/** The result of `learn` as JSON. */
import type { Facts } from '../../facts/facts.js';
import type { LearnOptions, LearnResult } from '../../learn/learn.js';

/** The static facts of one scope. */
interface ScopeCounts {
  readonly scope: 'always' | 'after';
  readonly cycles?: number;
  readonly constants: number;
  readonly implications: number;
  /** Clauses of three or more nets. */
  readonly longer: number;
  /** Those of all three kinds that span more than one frame. */
  readonly acrossFrames: number;
}

export function countByScope({ always, after }: Facts): ScopeCounts[] {
  return [{ cycles: 0, facts: always }, ...after].map(({ cycles, facts }) => {
    const counts = { constants: 0, implications: 0, longer: 0, acrossFrames: 0 };
    for (const clause of facts) {
      counts[clause.length === 1 ? 'constants' : clause.length === 2 ? 'implications' : 'longer']++;
      if (clause.some(({ frame }) => frame > 0)) counts.acrossFrames++;
    }
    return cycles === 0 ? { scope: 'always', ...counts } : { scope: 'after', cycles, ...counts };
  });
}

export function learnJson({ frames, filter, nodes }: LearnOptions, result: LearnResult): object {
  const { facts, statistics, stopped } = result;
  return { ...statistics, scopes: countByScope(facts), frames, filter, nodes, stopped };
}
