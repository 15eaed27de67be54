import { Component, type ComponentType, lazy, type ReactNode } from 'react';
import { undo } from '../state/changes.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';

class NotLoaded extends Error {}

/** Each gives a view that failed to load a new try. React itself would remember the failure. */
const retries = new Set<() => void>();

/** A view whose code is fetched when it is first shown. */
export function lazyView(load: () => Promise<{ default: ComponentType }>): ComponentType {
  const attempt = (): ComponentType =>
    lazy(() =>
      load().catch(() => {
        retries.add(renew);
        throw new NotLoaded();
      }),
    );
  const renew = (): void => {
    View = attempt();
  };
  let View = attempt();
  return () => <View />;
}

/** Confines a bug to one view, so that the others can still undo and download. */
export class CrashGuard extends Component<{ children: ReactNode }, { fault?: 'loading' | 'drawing' }> {
  override state: { fault?: 'loading' | 'drawing' } = {};
  #unsubscribe?: () => void;

  static getDerivedStateFromError(error: unknown): { fault: 'loading' | 'drawing' } {
    return { fault: error instanceof NotLoaded ? 'loading' : 'drawing' };
  }

  override componentDidMount(): void {
    this.#unsubscribe = useSite.subscribe(({ analysis, selection }, previous) => {
      const hasChanged = analysis !== previous.analysis || selection !== previous.selection;
      if (hasChanged && this.state.fault === 'drawing') this.#retry();
    });
  }

  override componentWillUnmount(): void {
    this.#unsubscribe?.();
  }

  readonly #retry = (): void => {
    for (const renew of retries) renew();
    retries.clear();
    this.setState({ fault: undefined });
  };

  override render(): ReactNode {
    const { fault } = this.state;
    if (!fault) return this.props.children;
    return (
      <div className="panel placeholder" role="alert">
        <p>This view could not be {fault === 'loading' ? 'loaded' : 'drawn'}. Your files are unchanged.</p>
        <Button onClick={this.#retry}>Try again</Button>
        {fault === 'loading' ? (
          // For a browser that remembers the failure, or a site that has been updated meanwhile.
          <Button onClick={() => location.reload()}>Reload the page</Button>
        ) : (
          <Button onClick={undo}>Undo the last change</Button>
        )}
      </div>
    );
  }
}
