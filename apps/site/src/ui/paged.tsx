import { type ReactNode, useState } from 'react';

interface Props<T> {
  readonly items: readonly T[];
  /** How many to show until more are asked for. */
  readonly first: number;
  readonly className?: string;
  /** Gives an `li`. */
  readonly children: (item: T) => ReactNode;
}

/** A list that may run to thousands. */
export function Paged<T>({ items, first, className, children }: Props<T>): ReactNode {
  const [limit, setLimit] = useState(first);
  if (items.length === 0) return null;
  // A button for one more item would take as much room as the item.
  const shown = items.length <= limit + 1 ? items : items.slice(0, limit);
  return (
    <ul className={className} tabIndex={-1}>
      {shown.map(children)}
      {shown.length < items.length && (
        <li className="more">
          <button type="button" className="reference" onClick={() => setLimit(Math.max(limit * 5, 50))}>
            and {(items.length - limit).toLocaleString('en')} more
          </button>
        </li>
      )}
    </ul>
  );
}
