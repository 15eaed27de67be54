import type { GroupEdit } from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import { type ReactNode, useState } from 'react';
import { DiagnosticList } from '../problems/problem-list.js';
import { tryEdit } from '../state/edits.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { GroupSelect } from '../ui/group-picker.js';
import { Markdown } from '../ui/markdown.js';
import { closeModal, Modal } from '../ui/modal.js';
import { visible } from '../ui/text.js';

/** Stays open if the edit is refused, so that what was typed is not lost. */
function EditDialog(props: {
  title: string;
  action: string;
  edit: GroupEdit;
  holdsText?: boolean;
  children: ReactNode;
}): ReactNode {
  const [refusal, setRefusal] = useState<readonly Diagnostic[]>();
  const [working, setWorking] = useState(false);
  const submit = async (): Promise<void> => {
    setWorking(true);
    const reasons = await tryEdit(props.edit);
    setWorking(false);
    setRefusal(reasons?.diagnostics);
    if (!reasons) closeModal();
  };
  return (
    <Modal title={visible(props.title)} holdsText={props.holdsText}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!working) void submit();
        }}
      >
        {props.children}
        {refusal && (
          <div className="refusal" role="alert">
            <DiagnosticList diagnostics={refusal} />
          </div>
        )}
        <footer>
          <Button onClick={closeModal}>Cancel</Button>
          <Button type="submit" tone="primary" disabled={working}>
            {props.action}
          </Button>
        </footer>
      </form>
    </Modal>
  );
}

function NameField({ value, onChange }: { value: string; onChange: (name: string) => void }): ReactNode {
  return (
    <label className="field">
      Name
      <input
        value={value}
        onChange={({ target }) => onChange(target.value)}
        onFocus={({ target }) => target.select()}
      />
    </label>
  );
}

function GroupField(props: Parameters<typeof GroupSelect>[0]): ReactNode {
  return (
    <div className="field">
      <span aria-hidden>{props.label}</span>
      <GroupSelect {...props} />
    </div>
  );
}

export function AddDialog(props: { after?: string }): ReactNode {
  const selected = useSite(({ selection }) => (selection?.kind === 'group' ? selection.name : undefined));
  const groups = useSite(({ analysis }) => analysis?.graph.groups);
  const suggested = groups?.find(({ name, owner }) => name === (props.after ?? selected) && owner !== 'missing');
  const [name, setName] = useState('');
  const [after, setAfter] = useState(suggested?.name);
  const [before, setBefore] = useState<string>();
  const listOf = (group?: string): string[] => (group === undefined ? [] : [group]);
  const edit: GroupEdit = { kind: 'add', name: name.trim(), after: listOf(after), before: listOf(before) };
  return (
    <EditDialog title="Add a group" action="Add" edit={edit}>
      <NameField value={name} onChange={setName} />
      <GroupField label="Loads after" placeholder="No group" value={after} onChange={setAfter} />
      <GroupField label="Loads before" placeholder="No group" value={before} onChange={setBefore} />
    </EditDialog>
  );
}

export function RenameDialog({ name }: { name: string }): ReactNode {
  const [to, setTo] = useState(name);
  return (
    <EditDialog title={`Rename "${name}"`} action="Rename" edit={{ kind: 'rename', from: name, to: to.trim() }}>
      <NameField value={to} onChange={setTo} />
    </EditDialog>
  );
}

export function DescribeDialog({ name }: { name: string }): ReactNode {
  const current = useSite(({ analysis }) => analysis?.graph.groups.find((group) => group.name === name)?.description);
  const [description, setDescription] = useState(current ?? '');
  return (
    <EditDialog
      title={`Describe "${name}"`}
      action="Save"
      edit={{ kind: 'describe', name, description }}
      holdsText={description !== (current ?? '')}
    >
      <label className="field">
        Description, in CommonMark
        <textarea rows={5} value={description} onChange={({ target }) => setDescription(target.value)} />
      </label>
      {description && (
        <div className="field">
          Preview
          <Markdown text={description} />
        </div>
      )}
    </EditDialog>
  );
}

export function RemoveDialog({ name }: { name: string }): ReactNode {
  const [moveTo, setMoveTo] = useState<string>();
  return (
    <EditDialog title={`Remove "${name}"`} action="Remove" edit={{ kind: 'remove', name, moveTo }}>
      <p>The groups on either side of it keep their order.</p>
      <GroupField
        label="Its plugins go to"
        placeholder="Wherever the masterlist puts them"
        except={[name]}
        value={moveTo}
        onChange={setMoveTo}
      />
    </EditDialog>
  );
}
