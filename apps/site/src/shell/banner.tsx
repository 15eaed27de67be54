import type { ReactNode } from 'react';

/** A line across the page, with the buttons that answer it. Without a `tone` it is a warning. */
export function Banner(props: { tone?: 'error' | 'info'; text: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <div className={`banner ${props.tone ?? ''}`} role={props.tone === 'error' ? 'alert' : undefined}>
      <p>{props.text}</p>
      {props.children}
    </div>
  );
}
