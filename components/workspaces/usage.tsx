'use client';

import { Send, TriangleAlert } from 'lucide-react';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { useKinds } from '@/components/channels/queries';
import { formatMoney } from '@/components/charts/series';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { cn } from '@/components/ui/cn';
import { NativeSelect } from '@/components/ui/native-select';
import { NEARLY_USED } from '@/lib/access/quotas';
import { plural } from '@/lib/platform/text';
import type { KindUsage, MonthUsage, QuotaUse, Usage } from '@/lib/workspaces/schema';

const FIGURE = 'text-right tabular-nums';

const count = (value: number): string => value.toLocaleString('en');
const monthName = (month: string): string =>
  new Date(month).toLocaleDateString('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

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
        <span className="mr-1 text-xl font-semibold text-foreground">{count(used)}</span>{' '}
        {quota === null ? 'with no quota' : `of ${count(quota)}`}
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

function figureColumn<Key extends string>(header: string, key: Key): Column<Record<Key, number>> {
  return { header, className: FIGURE, hideBelow: 'md', cell: (row) => count(row[key]) };
}

const COST_COLUMN: Column<{ cost: number }> = {
  header: 'Cost',
  className: `w-24 ${FIGURE}`,
  cell: ({ cost }) => formatMoney(cost),
};

function RowName({ name, figures }: { name: string; figures: string[] }): ReactNode {
  return (
    <div className="py-2 font-medium whitespace-normal">
      {name}
      <NarrowLine>{figures.join(', ')}</NarrowLine>
    </div>
  );
}

const MONTH_COLUMNS: Column<MonthUsage & { id: string }>[] = [
  {
    header: 'Month',
    className: '@2xl:w-40',
    cell: (row) => (
      <RowName
        name={monthName(row.month)}
        figures={[
          plural(row.events, 'event'),
          plural(row.incidents, 'incident'),
          plural(row.deliveries, 'delivery', 'deliveries'),
          plural(row.smsSegments, 'SMS segment'),
          plural(row.calls, 'call'),
        ]}
      />
    ),
  },
  figureColumn('Events', 'events'),
  figureColumn('Incidents', 'incidents'),
  figureColumn('Deliveries', 'deliveries'),
  figureColumn('SMS segments', 'smsSegments'),
  figureColumn('Calls', 'calls'),
  COST_COLUMN,
];

function ByKind({ months }: Pick<Usage, 'months'>): ReactNode {
  const [chosen, choose] = useQueryState('month');
  const shown = months.find(({ month }) => month === chosen) ?? months[0];
  const known = useKinds().data?.data;
  const columns: Column<KindUsage & { id: string }>[] = [
    {
      header: 'Kind of channel',
      cell: ({ kind, deliveries, delivered, failed }) => (
        <RowName
          name={known?.find(({ id }) => id === kind)?.label ?? kind}
          figures={[`${count(delivered)} of ${count(deliveries)} delivered`, `${count(failed)} failed`]}
        />
      ),
    },
    figureColumn('Deliveries', 'deliveries'),
    figureColumn('Delivered', 'delivered'),
    figureColumn('Failed', 'failed'),
    COST_COLUMN,
  ];
  return (
    <Section
      title="Deliveries by kind"
      action={
        <div className="w-44">
          <NativeSelect
            aria-label="Month"
            value={shown?.month}
            onChange={({ target }) => void choose(target.value)}
          >
            {months.map(({ month }) => (
              <option key={month} value={month}>
                {monthName(month)}
              </option>
            ))}
          </NativeSelect>
        </div>
      }
    >
      <DataTable
        label="Deliveries by kind"
        columns={columns}
        rows={shown?.kinds.map((row) => ({ ...row, id: row.kind })) ?? []}
        empty={<EmptyState icon={Send} title="Nothing was sent in this month" />}
      />
    </Section>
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
            <Section title="By month">
              <DataTable
                label="Usage by month"
                columns={MONTH_COLUMNS}
                rows={months.map((row) => ({ ...row, id: row.month }))}
              />
            </Section>
            <ByKind months={months} />
          </>
        )}
      </QueryState>
    </>
  );
}
