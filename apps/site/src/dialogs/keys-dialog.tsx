import type { ReactNode } from 'react';
import { Modal } from '../ui/modal.js';

const KEYS = {
  'In the load order': {
    '↑ ↓': 'Select a plugin; with Shift, a range',
    Space: 'Add a plugin to the selection; Ctrl ↑ ↓ passes others by',
    'Alt ↑ ↓': 'Move the selection by one place',
    M: 'Pick it up; arrows choose the place, and Enter drops it',
    '/': 'Search',
  },
  'Among the groups': {
    Arrows: 'Go to a neighbour; Enter selects it',
    N: 'New group after this one',
    L: 'Link this group to a later one',
    D: 'Describe',
    F2: 'Rename',
    Delete: 'Remove the group or link',
  },
  Anywhere: { 'Ctrl Z': 'Undo; with Shift, redo', Esc: 'Clear the selection' },
};

export function KeysDialog(): ReactNode {
  return (
    <Modal title="Keyboard shortcuts">
      {Object.entries(KEYS).map(([title, keys]) => (
        <section key={title} className="details">
          <h3>{title}</h3>
          <dl className="facts">
            {Object.entries(keys).map(([key, meaning]) => (
              <div key={key}>
                <dt>
                  <kbd>{key}</kbd>
                </dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </Modal>
  );
}
