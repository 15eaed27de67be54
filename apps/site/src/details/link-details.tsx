import { Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LinkView } from '../engine/analysis.js';
import { unlink } from '../state/edit-groups.js';
import { Button } from '../ui/button.js';
import { GroupReference, Place } from '../ui/references.js';

export function LinkDetails({ link }: { link: LinkView }): ReactNode {
  return (
    <>
      <div>
        <h3>{link.owner === 'user' ? 'Your link' : 'Masterlist link'}</h3>
        <p className="subtitle">
          {link.statements.map((place) => (
            <Place key={`${place.file}:${place.line}:${place.column}`} at={place} />
          ))}
        </p>
      </div>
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
