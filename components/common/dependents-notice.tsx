'use client';

import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { Link2 } from 'lucide-react';
import Link from 'next/link';
import { Fragment, type ReactNode } from 'react';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import type { Dependent } from '@/lib/routing/policy-schema';
import { fetchApi } from './api';

const MOST_NAMED = 8;

const KINDS: Record<Dependent['type'], { one: string; many: string; href(id: string): string }> = {
  'escalation-policy': {
    one: 'Escalation policy',
    many: 'Escalation policies',
    href: (id) => `/escalation/${id}`,
  },
  schedule: { one: 'Schedule', many: 'Schedules', href: (id) => `/schedules/${id}` },
  team: { one: 'Team', many: 'Teams', href: () => '/recipients/teams' },
  recipient: { one: 'Recipient', many: 'Recipients', href: (id) => `/recipients/${id}` },
  channel: { one: 'Channel', many: 'Channels', href: (id) => `/channels/${id}` },
  monitor: { one: 'Monitor', many: 'Monitors', href: (id) => `/monitors/${id}` },
  workflow: { one: 'Workflow', many: 'Workflows', href: (id) => `/workflows/${id}` },
  incident: { one: 'Incident', many: 'Incidents', href: (id) => `/incidents/${id}` },
};

interface Subject {
  type: Exclude<Dependent['type'], 'incident' | 'monitor' | 'workflow'>;
  id: string;
}

/** Asked anew on each mount, since a change to almost anything can alter the answer. */
export function useDependents({ type, id }: Subject): UseQueryResult<Dependent[]> {
  return useQuery({
    queryKey: ['dependents', type, id],
    queryFn: async ({ signal }) =>
      (await fetchApi<{ data: Dependent[] }>('/dependents', { type, id }, signal)).data,
    staleTime: 0,
  });
}

/** What depends on a thing, with links. Draws nothing while nothing does. */
export function DependentsNotice({ title = 'In use', ...subject }: Subject & { title?: string }): ReactNode {
  const { data = [] } = useDependents(subject);
  if (data.length === 0) return null;
  return (
    <Alert>
      <Link2 className="text-muted-foreground" />
      <AlertTitle>{title}</AlertTitle>
      <AlertDescription>
        {Object.entries(KINDS).map(([type, { one, many, href }]) => {
          const found = data.filter((dependent) => dependent.type === type);
          if (found.length === 0) return null;
          return (
            <p key={type}>
              <span className="text-muted-foreground">{found.length === 1 ? one : many}: </span>
              {found.slice(0, MOST_NAMED).map(({ id, name }, index) => (
                <Fragment key={id}>
                  {index > 0 && ', '}
                  <Link href={href(id)} prefetch={false} className="link">
                    {name}
                  </Link>
                </Fragment>
              ))}
              {found.length > MOST_NAMED && ` and ${found.length - MOST_NAMED} more`}
            </p>
          );
        })}
      </AlertDescription>
    </Alert>
  );
}
