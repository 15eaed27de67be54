import type { ReactNode } from 'react';
import { useSite } from '../state/store.js';
import { Markdown } from '../ui/markdown.js';
import { PRESETS } from '../workspace/presets.js';

const KEYS = [
  ['Arrows', 'move between groups or plugins'],
  ['Enter', 'select'],
  ['Space', 'add a plugin to the selection'],
  ['N', 'new group after this one'],
  ['L', 'link this group to a later one'],
  ['D', 'describe'],
  ['F2', 'rename'],
  ['Delete', 'remove the group or link'],
  ['Ctrl Z', 'undo; with Shift, redo'],
];

export function Welcome(): ReactNode {
  const preset = useSite(({ history }) => PRESETS.find(({ id }) => id === history.present.preset));
  return (
    <>
      {preset && (
        <div className="lesson">
          <h3>{preset.title}</h3>
          <Markdown text={preset.lesson} />
        </div>
      )}
      <div className="hints">
        <ul>
          <li>
            <b>Select a plugin</b> to see why it loads there. Tick two to compare them.
          </li>
          <li>
            <b>Select a group</b> to edit it, or drag from its dot to link it.
          </li>
          <li>
            <b>Drag a plugin</b> onto a group to assign it.
          </li>
          <li>
            <b>Drop your own files</b> anywhere. Nothing leaves the browser.
          </li>
        </ul>
        <details>
          <summary>Keyboard</summary>
          <dl className="keys">
            {KEYS.map(([key, meaning]) => (
              <div key={key}>
                <dt>
                  <kbd>{key}</kbd>
                </dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </details>
      </div>
    </>
  );
}
