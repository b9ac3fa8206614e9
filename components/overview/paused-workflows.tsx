import { CirclePause } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { Alert, AlertTitle } from '@/components/ui/alert';
import type { Overview } from '@/lib/overview/schema';

export function PausedWorkflows({ pausedWorkflows }: Pick<Overview, 'pausedWorkflows'>): ReactNode {
  return (
    <Section title="Paused timetables">
      {pausedWorkflows.map(({ id, name, pausedAt }) => (
        <Alert key={id} variant="warning">
          <CirclePause />
          <AlertTitle>
            <Link className="link decoration-current" href={`/workflows/${id}`} prefetch={false}>
              {name}
            </Link>{' '}
            kept failing, and was paused <Time value={pausedAt} />
          </AlertTitle>
        </Alert>
      ))}
    </Section>
  );
}
