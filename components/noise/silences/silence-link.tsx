import { BellOff } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { Button } from '@/components/ui/button';

/** Opens a new silence with the incident's labels as its conditions. */
export function SilenceLink({ incidentId }: { incidentId: string }): ReactNode {
  return (
    <RoleGate needs="responder">
      <Button asChild variant="outline" className="w-fit">
        <Link href={`/silences/new?incidentId=${incidentId}`}>
          <BellOff />
          Silence alerts like this
        </Link>
      </Button>
    </RoleGate>
  );
}
