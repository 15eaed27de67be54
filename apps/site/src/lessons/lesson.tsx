import { ArrowLeft, ArrowRight, ChevronDown, ChevronUp, CircleCheck, FolderOpen, Hand } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { GUIDE } from '../examples/guide.js';
import type { Preset, Task } from '../examples/preset.js';
import { presetOf } from '../examples/presets.js';
import { holdsOwnWork } from '../state/browser-storage.js';
import { applyEdit } from '../state/edits.js';
import { choosePreset, leavePreset } from '../state/examples.js';
import { select } from '../state/selection.js';
import { isAnalysed, openDialog, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { Markdown } from '../ui/markdown.js';

function Excerpts({ excerpts = {} }: Task): ReactNode {
  return Object.entries(excerpts).map(([file, text]) => (
    <figure key={file}>
      <figcaption>In the {file}</figcaption>
      <pre>{text}</pre>
    </figure>
  ));
}

function Teaching({ lesson, task, isDone }: Preset & { isDone: boolean }): ReactNode {
  const Icon = isDone ? CircleCheck : Hand;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else to focus
    <div className="lesson-body" aria-live="polite" tabIndex={0}>
      <div className="lesson-text">
        {!isDone && <Markdown text={lesson} />}
        {task && (
          <div className={isDone ? 'task done' : 'task'}>
            <Icon size={16} role="img" aria-label={isDone ? 'Done' : 'Your turn'} />
            <Markdown text={isDone ? task.outcome : task.instruction} />
          </div>
        )}
      </div>
      {task && isDone && <Excerpts {...task} />}
    </div>
  );
}

function Steps({ step, task }: { step: number; task?: Task }): ReactNode {
  const isCurrent = useSite(isAnalysed);
  const [previous, next] = [GUIDE[step - 1], GUIDE[step + 1]];
  const tone = task ? undefined : 'primary';
  return (
    <div className="lesson-steps">
      {previous && <IconButton icon={ArrowLeft} label="Previous step" onClick={() => choosePreset(previous)} />}
      {next ? (
        <Button icon={ArrowRight} tone={tone} data-focus-home onClick={() => choosePreset(next)}>
          Next
        </Button>
      ) : (
        <Button icon={FolderOpen} tone={tone} data-focus-home onClick={() => openDialog({ kind: 'files' })}>
          Open my files
        </Button>
      )}
      {task && (
        <Button disabled={!isCurrent} onClick={() => applyEdit(task.edit, 'userlist')}>
          Do it for me
        </Button>
      )}
    </div>
  );
}

/** Marks a control once the page has drawn it. On a phone it is often below the edge of its panel. */
function usePointer(selector: string | undefined): void {
  useEffect(() => {
    if (selector === undefined) return undefined;
    let marked: Element | null = null;
    const mark = (): void => {
      const control = document.querySelector(`main ${selector}`);
      if (control === marked) return;
      marked?.removeAttribute('data-pointed');
      marked = control;
      control?.setAttribute('data-pointed', '');
      control?.scrollIntoView({ block: 'nearest' });
    };
    const observer = new MutationObserver(mark);
    observer.observe(document.body, { childList: true, subtree: true });
    mark();
    return () => {
      observer.disconnect();
      marked?.removeAttribute('data-pointed');
    };
  }, [selector]);
}

/** What the example that is shown teaches. It stays in sight in every view, and at every width. */
export function Lesson(): ReactNode {
  const preset = useSite(({ parked, history }) => parked && presetOf(history.present));
  const isDone = useSite(({ analysis }) => Boolean(analysis && preset?.task?.isDone(analysis)));
  const hasOwnWork = useSite(holdsOwnWork);
  const [folded, setFolded] = useState<Preset>();
  usePointer(isDone ? undefined : preset?.task?.control);
  useEffect(() => {
    // On a phone the details share the screen with the view, which now has something to show.
    if (isDone && matchMedia('(width < 720px)').matches) select(undefined);
  }, [isDone]);
  if (!preset) return null;
  const step = GUIDE.indexOf(preset);
  const isFolded = folded === preset;
  return (
    <section className={step < 0 ? 'lesson' : 'lesson guided'} aria-label="Lesson" tabIndex={-1}>
      <div className="lesson-head">
        <h2>
          <small>{step < 0 ? 'Example' : `Step ${step + 1} of ${GUIDE.length}`}</small> {preset.title}
        </h2>
        {hasOwnWork && <Button onClick={leavePreset}>Back to my files</Button>}
        <IconButton
          icon={isFolded ? ChevronDown : ChevronUp}
          label={isFolded ? 'Show the lesson' : 'Hide the lesson'}
          onClick={() => setFolded(isFolded ? undefined : preset)}
        />
      </div>
      {!isFolded && <Teaching {...preset} isDone={isDone} />}
      {!isFolded && step >= 0 && <Steps step={step} task={isDone ? undefined : preset.task} />}
    </section>
  );
}
