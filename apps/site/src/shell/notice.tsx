import { Undo2, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { FindingList } from '../problems/finding-list.js';
import { undo } from '../state/changes.js';
import { notify, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { visible } from '../ui/text.js';

const SHOWN_FOR_MS = 8000;

/** The outcome of the last action. It stays until dismissed if there is anything to read beyond its title. */
export function NoticeCard(): ReactNode {
  const notice = useSite((state) => state.notice);
  useEffect(() => {
    if (notice?.tone !== 'done' || notice.diagnostics?.length) return undefined;
    const timer = setTimeout(() => notify(undefined), SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div className="notice-area" aria-live="polite">
      {notice && (
        <div className={`notice ${notice.tone}`} role={notice.tone === 'refused' ? 'alert' : undefined}>
          <header>
            <p>{visible(notice.title)}</p>
            {notice.undoable && (
              <Button icon={Undo2} onClick={undo}>
                Undo that
              </Button>
            )}
            <IconButton icon={X} label="Dismiss" onClick={() => notify(undefined)} />
          </header>
          <FindingList findings={notice.diagnostics ?? []} />
        </div>
      )}
    </div>
  );
}
