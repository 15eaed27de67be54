import { Component, type ReactNode } from 'react';
import { undo } from '../state/changes.js';
import { Button } from '../ui/button.js';

/** Confines a bug to one view, so that the others can still undo and download. */
export class CrashGuard extends Component<{ children: ReactNode }, { crashed: boolean }> {
  override state = { crashed: false };

  static getDerivedStateFromError(): { crashed: boolean } {
    return { crashed: true };
  }

  override render(): ReactNode {
    if (!this.state.crashed) return this.props.children;
    return (
      <div className="panel placeholder" role="alert">
        <p>This view could not be drawn. Your files are unchanged.</p>
        <Button onClick={undo}>Undo the last change</Button>
        <Button onClick={() => this.setState({ crashed: false })}>Try again</Button>
      </div>
    );
  }
}
