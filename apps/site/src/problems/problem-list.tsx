import type { Fix, ProblemView } from '@loadstone/core/workbench';
import { type Diagnostic, escapeMarkdown, type Severity } from '@loadstone/model';
import { CircleAlert, Eye, EyeOff, Info, TriangleAlert, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { curate } from '../state/curating.js';
import { applyEdit } from '../state/edits.js';
import { isAnalysed, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { GroupPicker } from '../ui/group-picker.js';
import { Markdown } from '../ui/markdown.js';
import { Paged } from '../ui/paged.js';
import { Place, PluginReference } from '../ui/references.js';
import { asSentence, visible } from '../ui/text.js';
import { Remedies } from './remedies.js';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };
const LABELS = { error: 'Error', warning: 'Warning', info: 'Note' };

export function SeverityIcon({ severity }: { severity: Severity }): ReactNode {
  const Icon = ICONS[severity];
  return <Icon className={`severity ${severity}`} size={15} role="img" aria-label={LABELS[severity]} />;
}

/** They mend the user's own file, wherever other edits are aimed. */
export function Fixes({ fixes }: { fixes: readonly Fix[] }): ReactNode {
  const isCurrent = useSite(isAnalysed);
  return (
    <Paged items={fixes} first={5} className="fixes">
      {(fix) => (
        <li key={fix.label}>
          <Button
            icon={Wrench}
            tone={fix === fixes[0] && fix.reason ? 'primary' : undefined}
            disabled={!isCurrent}
            onClick={() => applyEdit(fix.edit, 'userlist')}
          >
            {visible(fix.label)}
          </Button>
          {fix.reason && fix === fixes.find(({ reason }) => reason === fix.reason) && (
            <span className="subtitle">{visible(fix.reason)}</span>
          )}
        </li>
      )}
    </Paged>
  );
}

/** For when none of the offers is the right group. */
export function GroupReplacer({ missing }: { missing: string }): ReactNode {
  return (
    <GroupPicker
      label="Use instead"
      placeholder="Use another instead…"
      action="Replace"
      except={[missing]}
      onPick={(to) => applyEdit({ kind: 'rename', from: missing, to, merge: true })}
    />
  );
}

function Plugins({ lead, names }: { lead: string; names: readonly string[] }): ReactNode {
  return (
    <div className="affected">
      {lead}{' '}
      <Paged items={names} first={4} className="names">
        {(name) => (
          <li key={name}>
            <PluginReference name={name} />
          </li>
        )}
      </Paged>
    </div>
  );
}

function Hiding({ findings, hidden }: ProblemView): ReactNode {
  if (!findings) return null;
  return (
    <div className="hiding">
      <IconButton
        icon={hidden ? Eye : EyeOff}
        label={hidden ? 'Bring this back' : 'Hide this'}
        onClick={() => curate({ kind: hidden ? 'unhide' : 'hide', findings })}
      />
    </div>
  );
}

/** `onCard` leaves out the list of plugins, which would only name the card's own. */
function ProblemItem({ problem, onCard }: { problem: ProblemView; onCard?: boolean }): ReactNode {
  const { severity, text, relation, plugins, details, help, diagnostics, fixes, missingGroup } = problem;
  const [first] = diagnostics;
  const lead = relation ?? (first || plugins.length === 0 ? undefined : 'about');
  return (
    <li className={`problem ${severity}`}>
      <SeverityIcon severity={severity} />
      <div>
        <div className="problem-text">
          <Markdown text={asSentence(text)} /> <Place at={first} />
        </div>
        {lead && !onCard && <Plugins lead={asSentence(`${lead} `)} names={plugins} />}
        <Paged items={details} first={3} className="related">
          {(detail) => (
            <li key={detail.text}>
              {detail.plugins.length < plugins.length && <Plugins lead="For" names={detail.plugins} />}
              <Markdown text={asSentence(detail.text)} />
            </li>
          )}
        </Paged>
        <Paged items={first?.related ?? []} first={8} className="related">
          {(note) => (
            <li key={`${note.message} ${note.line} ${note.column}`}>
              {visible(note.message)} <Place at={note} />
            </li>
          )}
        </Paged>
        {help && (
          <div className="help">
            <Markdown text={asSentence(help)} />
          </div>
        )}
        <Fixes fixes={fixes} />
        <Remedies remedies={problem.remedies} />
        {missingGroup !== undefined && fixes.length > 0 && <GroupReplacer missing={missingGroup} />}
      </div>
      <Hiding {...problem} />
    </li>
  );
}

export function ProblemList({ problems, onCard }: { problems: readonly ProblemView[]; onCard?: boolean }): ReactNode {
  return (
    <Paged items={[...problems.entries()]} first={onCard ? 10 : 60} className="problems">
      {([index, problem]) => <ProblemItem key={`${index} ${problem.text}`} problem={problem} onCard={onCard} />}
    </Paged>
  );
}

/** For what an action has to say, which needs no grouping. */
export function DiagnosticList({ diagnostics }: { diagnostics: readonly Diagnostic[] }): ReactNode {
  const problems = diagnostics.map(
    (diagnostic): ProblemView => ({
      severity: diagnostic.severity,
      code: diagnostic.code,
      text: escapeMarkdown(diagnostic.message),
      help: diagnostic.help && escapeMarkdown(diagnostic.help),
      diagnostics: [diagnostic],
      plugins: [],
      details: [],
      fixes: [],
      remedies: diagnostic.remedies,
    }),
  );
  return <ProblemList problems={problems} />;
}
