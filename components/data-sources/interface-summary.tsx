'use client';

import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Time } from '@/components/common/time';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { type InterfaceStatus, ROW_STATES } from '@/lib/interface-table/schema';
import { ROW_LOOKS } from './looks';

export function InterfaceFailure({
  status: { lastError, failingSince },
}: {
  status: InterfaceStatus;
}): ReactNode {
  if (!lastError || !failingSince) return null;
  return (
    <Alert variant="critical">
      <TriangleAlert />
      <AlertTitle>
        The interface table has been failing since <Time value={failingSince} format="exact" />
      </AlertTitle>
      <AlertDescription>{lastError}</AlertDescription>
    </Alert>
  );
}

export function RowCounts({ counts }: Pick<InterfaceStatus, 'counts'>): ReactNode {
  if (!counts) return null;
  return (
    <dl
      aria-label="Rows in the table"
      className="grid grid-cols-3 gap-px overflow-hidden rounded-lg border bg-border sm:grid-cols-6"
    >
      {ROW_STATES.map((state) => (
        <div key={state} className="bg-card px-3 py-2">
          <dt className="text-xs text-muted-foreground">
            {ROW_LOOKS[state].label} ({state})
          </dt>
          <dd className="text-lg font-semibold tabular-nums">{counts[state].toLocaleString()}</dd>
        </div>
      ))}
    </dl>
  );
}
