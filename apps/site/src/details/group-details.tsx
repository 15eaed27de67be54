import { Pencil, Plus, Text, Trash2, Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { GroupView, LinkView } from '../engine/analysis.js';
import { OWNER_LABELS } from '../graph/group-node.js';
import { applyEdit, link, unlink } from '../state/edit-groups.js';
import { openDialog } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { GroupPicker } from '../ui/group-picker.js';
import { Markdown } from '../ui/markdown.js';
import { GroupReference, Place } from '../ui/references.js';
import { visible } from '../ui/text.js';
import { GroupMembers } from './group-members.js';

interface Props {
  readonly group: GroupView;
  readonly links: readonly LinkView[];
}

function Neighbours({ group: { name, owner }, links, side }: Props & { side: 'earlier' | 'later' }): ReactNode {
  const title = side === 'earlier' ? 'Loads after' : 'Loads before';
  const own = links.filter((each) => each[side === 'earlier' ? 'later' : 'earlier'] === name);
  if (owner === 'missing' && own.length === 0) return null;
  return (
    <section>
      <h4>{title}</h4>
      <ul className="neighbours">
        {own.map((each) => (
          <li key={each[side]}>
            <GroupReference name={each[side]} />
            <Place at={each.statements[0]} />
            {each.statements.some(({ file }) => file === 'userlist') && (
              <IconButton icon={Unlink} label={`Unlink ${visible(each[side])}`} onClick={() => unlink(each)} />
            )}
          </li>
        ))}
      </ul>
      {owner !== 'missing' && (
        <GroupPicker
          label={title}
          placeholder="Choose a group…"
          action="Link"
          except={[name, ...own.map((each) => each[side])]}
          onPick={(other) => link({ earlier: name, later: name, [side]: other })}
        />
      )}
    </section>
  );
}

function Repairs({ name }: GroupView): ReactNode {
  return (
    <>
      <p>No file defines this group, so nothing can be sorted.</p>
      <div className="actions">
        <Button icon={Plus} onClick={() => applyEdit({ kind: 'add', name })}>
          Create it
        </Button>
        <Button icon={Trash2} onClick={() => applyEdit({ kind: 'remove', name })}>
          Stop using it
        </Button>
      </div>
      <GroupPicker
        label="Use instead"
        placeholder="Use another instead…"
        action="Replace"
        onPick={(to) => applyEdit({ kind: 'rename', from: name, to })}
      />
    </>
  );
}

function Actions({ name, owner }: GroupView): ReactNode {
  return (
    <div className="actions">
      <Button icon={Text} onClick={() => openDialog({ kind: 'describe', name })}>
        Describe
      </Button>
      {owner === 'user' && (
        <>
          <Button icon={Pencil} onClick={() => openDialog({ kind: 'rename', name })}>
            Rename
          </Button>
          <Button icon={Trash2} onClick={() => openDialog({ kind: 'remove', name })}>
            Remove
          </Button>
        </>
      )}
    </div>
  );
}

export function GroupDetails({ group, links }: Props): ReactNode {
  return (
    <>
      <div>
        <h3>{visible(group.name)}</h3>
        <p className="subtitle">
          Group, {OWNER_LABELS[group.owner]}
          {group.inCycle && ', in a cycle'} <Place at={group.definitions[0]} />
        </p>
      </div>
      {group.description && <Markdown text={group.description} />}
      {group.owner === 'missing' ? <Repairs {...group} /> : <Actions {...group} />}
      <Neighbours group={group} links={links} side="earlier" />
      <Neighbours group={group} links={links} side="later" />
      <GroupMembers {...group} />
    </>
  );
}
