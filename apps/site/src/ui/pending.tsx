import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSite } from '../state/store.js';

export function Spinner(): ReactNode {
  return <LoaderCircle className="spinner" size={15} aria-hidden />;
}

/** What a view shows while it has no analysis. */
export function Pending(): ReactNode {
  const stopped = useSite(({ stop }) => stop !== undefined);
  if (stopped) return <p className="placeholder">Stopped before there was a result.</p>;
  return (
    <p className="placeholder">
      <Spinner /> Reading and sorting…
    </p>
  );
}
