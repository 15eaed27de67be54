import type { GroupView, LinkView } from '@loadstone/core/workbench';
import { Pencil, Text, Trash2, Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Fixes, GroupReplacer } from '../problems/problem-list.js';
import { link, unlink } from '../state/edits.js';
import { roleOf } from '../state/selection.js';
import { openDialog, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { GroupPicker } from '../ui/group-picker.js';
import { Markdown } from '../ui/markdown.js';
import { GroupReference, Place } from '../ui/references.js';
import { OWNER_LABELS, visible } from '../ui/text.js';
import { GroupMembers } from './group-members.js';

interface Props {
  readonly group: GroupView;
  readonly links: readonly LinkView[];
}

function Neighbours({ group: { name, owner }, links, side }: Props & { side: 'earlier' | 'later' }): ReactNode {
  const title = side === 'earlier' ? 'Loads after' : 'Loads before';
  const aim = useSite((state) => state.aim);
  const own = links.filter((each) => each[side === 'earlier' ? 'later' : 'earlier'] === name);
  if (owner === 'missing' && own.length === 0) return null;
  return (
    <section tabIndex={-1}>
      <h3>{title}</h3>
      <ul className="neighbours">
        {own.map((each) => (
          <li key={each[side]}>
            <GroupReference name={each[side]} />
            <Place at={each.statements[0]} />
            {each.statements.some(({ file }) => roleOf(file) === aim) && (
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
  const fixes = useSite(({ analysis }) => analysis?.problems.find(({ missingGroup }) => missingGroup === name)?.fixes);
  return (
    <>
      <p>No file defines this group, so nothing can be sorted.</p>
      <Fixes fixes={fixes ?? []} />
      <GroupReplacer missing={name} />
    </>
  );
}

function Actions({ name, owner }: GroupView): ReactNode {
  const editable = useSite(({ aim }) => (aim === 'masterlist' ? 'masterlist' : 'user'));
  return (
    <div className="actions">
      <Button icon={Text} onClick={() => openDialog({ kind: 'describe', name })}>
        Describe
      </Button>
      {owner === editable && (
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
      <p className="subtitle">
        Group, {OWNER_LABELS[group.owner]}
        {group.inCycle && ', in a cycle'} <Place at={group.definitions[0]} />
      </p>
      {group.description && <Markdown text={group.description} />}
      {group.owner === 'missing' ? <Repairs {...group} /> : <Actions {...group} />}
      <Neighbours group={group} links={links} side="earlier" />
      <Neighbours group={group} links={links} side="later" />
      <GroupMembers {...group} />
    </>
  );
}
