'use client';

import { CirclePause } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Section } from '@/components/common/section';
import { useAllChannels } from '@/components/channels/queries';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { plural } from '@/lib/platform/text';
import { ViewAll } from './parts';

/** One network fault can pause every channel. */
const MOST_SHOWN = 3;

export function PausedChannels(): ReactNode {
  const paused = (useAllChannels().data ?? []).filter(({ health }) => health.pausedAt);
  return (
    <Section
      title="Paused channels"
      action={paused.length > MOST_SHOWN && <ViewAll href="/channels?paused=true" of="paused channels" />}
    >
      {paused.slice(0, MOST_SHOWN).map(({ id, name, health: { diagnosis, heldCount } }) => (
        <Alert key={id} variant="critical">
          <CirclePause />
          <AlertTitle>
            <Link className="link decoration-current" href={`/channels/${id}`}>
              {name}
            </Link>{' '}
            is paused, with {plural(heldCount, 'message')} held
          </AlertTitle>
          {diagnosis && (
            <AlertDescription>
              {diagnosis.cause} {diagnosis.fix}
            </AlertDescription>
          )}
        </Alert>
      ))}
    </Section>
  );
}
