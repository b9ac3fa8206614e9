'use client';

import { Send } from 'lucide-react';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { useKinds } from '@/components/channels/queries';
import { formatMoney } from '@/components/charts/series';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { EmptyState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { NativeSelect } from '@/components/ui/native-select';
import { plural } from '@/lib/platform/text';
import type { KindUsage, MonthUsage, Usage } from '@/lib/workspaces/schema';

const FIGURE = 'text-right tabular-nums';

const count = (value: number): string => value.toLocaleString('en');
const monthName = (month: string): string =>
  new Date(month).toLocaleDateString('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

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

export function ByMonth({ months }: Pick<Usage, 'months'>): ReactNode {
  return (
    <Section title="By month">
      <DataTable
        label="Usage by month"
        columns={MONTH_COLUMNS}
        rows={months.map((row) => ({ ...row, id: row.month }))}
      />
    </Section>
  );
}

export function ByKind({ months }: Pick<Usage, 'months'>): ReactNode {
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
