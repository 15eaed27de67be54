import { CircleAlert, Info, TriangleAlert, Wrench } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Finding } from '../engine/analysis.js';
import { identify, withoutRepeats } from '../engine/findings.js';
import { applyEdit } from '../state/edit-groups.js';
import { Button } from '../ui/button.js';
import { LinkedText } from '../ui/markdown.js';
import { Place } from '../ui/references.js';
import { visible } from '../ui/text.js';

const PAGE = 50;
/** The findings that quote the metadata's own prose. */
const QUOTES_MARKDOWN = ['message', 'missing-requirement', 'incompatible', 'dirty-plugin'];
const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };

function FindingItem({ finding }: { finding: Finding }): ReactNode {
  const { severity, code, message, related = [], help, fixes = [] } = finding;
  const Icon = ICONS[severity];
  const show = (text: string): ReactNode =>
    QUOTES_MARKDOWN.includes(code) ? <LinkedText text={visible(text.replace(/\s+/g, ' '))} /> : visible(text);
  return (
    <li className={`finding ${severity}`}>
      <Icon size={15} role="img" aria-label={severity} />
      <div>
        <p>
          {show(message)} <Place at={finding} />
        </p>
        {fixes.length > 0 && (
          <div className="fixes">
            {fixes.slice(0, PAGE).map(({ label, edit }) => (
              <Button key={label} icon={Wrench} onClick={() => applyEdit(edit)}>
                {visible(label)}
              </Button>
            ))}
          </div>
        )}
        {help && <p className="help">{show(help)}</p>}
        {related.length > 0 && (
          <ul className="related">
            {related.slice(0, PAGE).map((note) => (
              <li key={`${note.message} ${note.line}`}>
                {visible(note.message)} <Place at={note} />
              </li>
            ))}
            {related.length > PAGE && <li>and {related.length - PAGE} more</li>}
          </ul>
        )}
      </div>
    </li>
  );
}

export function FindingList({ findings }: { findings: readonly Finding[] }): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  if (findings.length === 0) return null;
  return (
    <ul className="findings">
      {withoutRepeats(findings.slice(0, limit)).map((finding) => (
        <FindingItem key={identify(finding)} finding={finding} />
      ))}
      {findings.length > limit && (
        <li>
          <Button onClick={() => setLimit(limit + PAGE)}>Show more ({findings.length - limit} left)</Button>
        </li>
      )}
    </ul>
  );
}
