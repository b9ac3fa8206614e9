'use client';

import Link from 'next/link';
import { Fragment, type ReactNode } from 'react';
import { useAllChannels } from '@/components/channels/queries';
import { useApi } from '@/components/common/api';
import { SeverityBadge } from '@/components/common/badges';
import { Fact, Facts } from '@/components/common/facts';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import type { MonitorView } from '@/lib/monitors/schema';
import { describeDuration } from '@/lib/platform/text';
import type { PolicyView } from '@/lib/routing/policy-schema';
import { UrlHint } from './report-url';

function Channels({ ids }: { ids: string[] }): ReactNode {
  const channels = useAllChannels().data?.filter(({ id }) => ids.includes(id)) ?? [];
  return (
    <>
      {channels.map(({ id, name }) => (
        <Fragment key={id}>
          <Link className="link" href={`/channels/${id}`} prefetch={false}>
            {name}
          </Link>
          {', '}
        </Fragment>
      ))}
      and those whose filters pass it
    </>
  );
}

function Policy({ id }: { id: string }): ReactNode {
  return (
    <Link className="link empty:hidden" href={`/escalation/${id}`} prefetch={false}>
      {useApi<PolicyView>(`/escalation-policies/${id}`).data?.name}
    </Link>
  );
}

export function MonitorFacts({ monitor }: { monitor: MonitorView }): ReactNode {
  const { id, target, reported, config, intervalSeconds, dueAt, labels, channelIds, policyId } = monitor;
  return (
    <Section title="Settings">
      <div className="grid items-start gap-x-8 gap-y-2 rounded-lg border p-4 md:grid-cols-2">
        <Facts>
          <Fact label="Target">{target}</Fact>
          <Fact label={reported ? 'Expected' : 'Checked'}>
            {!config.cron && `Every ${describeDuration(intervalSeconds * 1000)}`}
          </Fact>
          <Fact label={reported ? 'Overdue at' : 'Next check'}>
            {dueAt && <Time value={dueAt} format="exact" />}
          </Fact>
          <Fact label="URL">{reported && <UrlHint monitor={monitor} />}</Fact>
          <Fact label="Labels">
            {Object.entries(labels)
              .map((label) => label.join('='))
              .join(', ')}
          </Fact>
        </Facts>
        <Facts>
          <Fact label="Alerts as">
            <SeverityBadge severity={monitor.severity} />
          </Fact>
          <Fact label="Channels">
            {channelIds.length > 0 ? <Channels ids={channelIds} /> : 'Those whose filters pass it'}
          </Fact>
          <Fact label="Policy">{policyId ? <Policy id={policyId} /> : 'The first that matches'}</Fact>
          <Fact label="Past alerts">
            <Link className="link" href={`/events?q=${id}`} prefetch={false}>
              Events of this monitor
            </Link>
          </Fact>
        </Facts>
      </div>
    </Section>
  );
}
