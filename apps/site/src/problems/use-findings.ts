import { useMemo } from 'react';
import type { Finding } from '../engine/analysis.js';
import { useSite } from '../state/store.js';

const GRAVITY = { error: 0, warning: 1, info: 2 };

/** Everything known to be wrong, gravest first. */
export function useFindings(): readonly Finding[] {
  const analysis = useSite((state) => state.analysis);
  const review = useSite((state) => state.review);
  return useMemo(
    () =>
      [...(analysis?.findings ?? []), ...(review?.findings ?? [])].sort(
        (a, b) => GRAVITY[a.severity] - GRAVITY[b.severity],
      ),
    [analysis, review],
  );
}
