'use client';

import { OctagonAlert } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useActor } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { SECOND } from '@/lib/platform/clock';
import type { SystemStatus } from '@/lib/system/schema';

/** It asks again and again, as a worker that has died sends no live update. */
export function NoWorkerBanner(): ReactNode {
  const { operator } = useActor();
  const { data } = useApi<SystemStatus>('/system/status', {}, 5 * SECOND);
  if (data?.workerAlive !== false) return null;
  return (
    <Alert role="alert" variant="critical">
      <OctagonAlert />
      <AlertTitle>No worker is running, so nobody is being notified</AlertTitle>
      <AlertDescription>
        <p>
          Alerts are still accepted and stored. Messages and escalations go out as soon as a worker is back.{' '}
          {operator ? (
            <Link href="/settings/system" className="font-medium underline">
              See the processes
            </Link>
          ) : (
            'Tell whoever runs Tocsin.'
          )}
        </p>
      </AlertDescription>
    </Alert>
  );
}
