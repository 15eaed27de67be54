import type { LinkView } from '@loadstone/core/workbench';
import { Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { unlink } from '../state/edits.js';
import { Button } from '../ui/button.js';
import { GroupReference, Place } from '../ui/references.js';

export function LinkDetails({ link }: { link: LinkView }): ReactNode {
  return (
    <>
      <p className="subtitle">
        {link.statements.map((place) => (
          <Place key={`${place.file}:${place.line}:${place.column}`} at={place} />
        ))}
      </p>
      <p>
        <GroupReference name={link.later} /> loads after <GroupReference name={link.earlier} />.
        {link.inCycle && ' This link is part of a cycle.'}
      </p>
      <div className="actions">
        <Button icon={Unlink} onClick={() => unlink(link)}>
          Unlink
        </Button>
      </div>
    </>
  );
}
