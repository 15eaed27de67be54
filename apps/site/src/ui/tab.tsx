import type { ReactNode } from 'react';

export function Tab(props: { current: boolean; onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <button type="button" className="tab" aria-pressed={props.current} onClick={props.onClick}>
      {props.children}
    </button>
  );
}
