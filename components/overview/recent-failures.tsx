'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { useApi, withQuery } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { useSheetParam } from '@/components/common/use-sheet-param';
import { destinationOf } from '@/components/deliveries/columns';
import { DeliverySheet } from '@/components/deliveries/delivery-sheet';
import { RESULT_LOOKS } from '@/components/monitors/looks';
import type { DeliveryView } from '@/lib/deliveries/schema';
import type { Overview } from '@/lib/overview/schema';
import type { Page } from '@/lib/platform/paging';
import { Nothing, Panel, ViewAll } from './parts';

interface FailureProps {
  href: string;
  title: string;
  badge?: ReactNode;
  at: string;
  why: string;
}

function Failure({ href, title, badge, at, why }: FailureProps): ReactNode {
  return (
    <li>
      {/* A link to a sheet on this page leaves the page where it is. */}
      <Link
        href={href}
        prefetch={false}
        scroll={!href.startsWith('/?')}
        className="-mx-2 block rounded-md px-2 py-1 hover:bg-muted"
      >
        <span className="flex h-5 items-center gap-3 text-[13px]">
          <span className="flex-1 truncate">{title}</span> {badge}{' '}
          <Time value={at} className="text-xs text-muted-foreground" />
        </span>{' '}
        <span title={why} className="block truncate text-xs text-muted-foreground">
          {why}
        </span>
      </Link>
    </li>
  );
}

function LatestDeliveries({ count }: { count: number }): ReactNode {
  const query = useApi<Page<DeliveryView>>('/deliveries', { status: 'failed', limit: 5 });
  return (
    <QueryState query={query} loading={<LoadingState rows={2} />}>
      {({ data }) => (
        <ul>
          {data.slice(0, count).map((delivery) => (
            <Failure
              key={delivery.id}
              href={withQuery('/', { delivery: delivery.id })}
              title={delivery.title}
              at={delivery.finishedAt ?? delivery.createdAt}
              why={[destinationOf(delivery), delivery.diagnosis?.cause].filter(Boolean).join(': ')}
            />
          ))}
        </ul>
      )}
    </QueryState>
  );
}

export function FailedDeliveries({ overview: { counts, failedSince } }: { overview: Overview }): ReactNode {
  const sheet = useSheetParam('delivery');
  const any = counts.failedDeliveries > 0;
  return (
    <Panel
      title="Recent failed deliveries"
      aside={any && <ViewAll href={withQuery('/deliveries', { failedSince })} of="failed deliveries" />}
    >
      {any ? <LatestDeliveries count={counts.failedDeliveries} /> : <Nothing>No message has failed.</Nothing>}
      <DeliverySheet id={sheet.id} onClose={sheet.close} />
    </Panel>
  );
}

export function FailedChecks({ overview: { counts, failedChecks } }: { overview: Overview }): ReactNode {
  return (
    <Panel title="Recent failed checks" aside={failedChecks.length > 0 && 'The latest of each monitor'}>
      {failedChecks.length > 0 ? (
        <ul>
          {failedChecks.map(({ monitorId, monitorName, stillFailing, status, at, summary }) => (
            <Failure
              key={monitorId}
              href={`/monitors/${monitorId}`}
              title={monitorName}
              badge={stillFailing && <StateBadge {...RESULT_LOOKS[status]} />}
              at={at}
              why={summary}
            />
          ))}
        </ul>
      ) : (
        <Nothing>{counts.monitors > 0 ? 'No check has failed.' : 'There are no monitors yet.'}</Nothing>
      )}
    </Panel>
  );
}
