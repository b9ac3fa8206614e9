'use client';

import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { cn } from '@/components/ui/cn';
import { NEARLY_USED } from '@/lib/access/quotas';
import type { QuotaUse, Usage } from '@/lib/workspaces/schema';
import { ByKind, ByMonth } from './usage-tables';

function QuotaCard({ label, used, quota }: QuotaUse & { label: string }): ReactNode {
  const share = quota === null ? 0 : quota === 0 ? 1 : Math.min(1, used / quota);
  return (
    <li className="flex flex-col gap-1.5 rounded-lg border bg-card p-3">
      <span className="flex h-5.5 items-center justify-between gap-2 text-[13px] text-muted-foreground">
        {label}
        {share >= NEARLY_USED && (
          <StateBadge
            tone="warning"
            icon={TriangleAlert}
            label={share === 1 ? 'Used up' : 'Nearly used up'}
          />
        )}
      </span>
      <span className="text-[13px] text-muted-foreground tabular-nums">
        <span className="mr-1 text-xl font-semibold text-foreground">{used.toLocaleString('en')}</span>{' '}
        {quota === null ? 'with no quota' : `of ${quota.toLocaleString('en')}`}
      </span>
      {quota !== null && (
        <span aria-hidden className="h-1.5 overflow-hidden rounded-full bg-accent">
          <span
            className={cn('block h-full bg-muted-foreground', share >= NEARLY_USED && 'bg-warning')}
            style={{ width: `${share * 100}%` }}
          />
        </span>
      )}
    </li>
  );
}

export function UsageReport(): ReactNode {
  const usage = useApi<Usage>('/usage', { months: 24 });
  return (
    <>
      <PageHeader
        title="Usage"
        description="By calendar month in UTC, including what retention has removed. Cost follows the prices entered on SMS and voice channels."
      />
      <QueryState query={usage}>
        {({ quotas, months }) => (
          <>
            <ul aria-label="Quotas" className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
              <QuotaCard label="Channels" {...quotas.channels} />
              <QuotaCard label="Recipients" {...quotas.recipients} />
              <QuotaCard label="Monitors" {...quotas.monitors} />
              <QuotaCard label="SMS this month" {...quotas.smsPerMonth} />
            </ul>
            <ByMonth months={months} />
            <ByKind months={months} />
          </>
        )}
      </QueryState>
    </>
  );
}
