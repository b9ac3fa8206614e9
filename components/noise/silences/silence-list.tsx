'use client';

import { BellOff, Plus, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { RoleGate, useHasRole } from '@/components/common/actor';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { useAllPages } from '@/components/common/use-all-pages';
import { describeFilter, describeWindow } from '@/components/filters/describe-filter';
import { useNow } from '@/components/common/use-now';
import { Button } from '@/components/ui/button';
import type { SilenceView } from '@/lib/routing/noise-schema';
import { matchesEverything } from '../matches-everything';
import { describeMoment } from './moment';
import { SilenceActions } from './silence-actions';
import { SILENCE_GROUPS, type StandingSilence, withStanding } from './standing';

const ENDED_SHOWN = 10;
const TIME_WORDS = { Active: 'Until', Upcoming: 'Starts', Recurring: 'Next', Ended: 'Ended' };

function Matches({ silence: { filter, group } }: { silence: StandingSilence }): ReactNode {
  if (group !== 'Ended' && matchesEverything(filter))
    return <StateBadge tone="warning" icon={TriangleAlert} label="Every event" />;
  return (
    <span className="line-clamp-2 wrap-anywhere whitespace-normal">
      {describeFilter({ ...filter, window: undefined })}
    </span>
  );
}

function When({
  silence: { group, at, filter, endsAt },
  now,
}: {
  silence: StandingSilence;
  now: Date;
}): ReactNode {
  const window = describeWindow(filter.window);
  const hasLaterEnd = endsAt && (group === 'Upcoming' || (window && group !== 'Ended'));
  const detail = [window, hasLaterEnd && `Ends ${describeMoment(endsAt, now)}`].filter(Boolean).join(' · ');
  return (
    <span className="block whitespace-normal">
      {at
        ? `${TIME_WORDS[group]} ${describeMoment(at, now)}`
        : group === 'Active'
          ? 'No end'
          : 'No further period'}
      <span className="block text-xs text-muted-foreground">{detail}</span>
    </span>
  );
}

function columnsAt(now: Date): Column<StandingSilence>[] {
  return [
    {
      header: 'Name',
      primary: true,
      cell: (silence) => (
        <>
          <span className="wrap-anywhere whitespace-normal">{silence.name}</span>
          <span className="mt-1 flex flex-col gap-1 text-xs font-normal text-muted-foreground @2xl:hidden">
            <Matches silence={silence} />
            <When silence={silence} now={now} />
          </span>
        </>
      ),
    },
    { header: 'Matches', hideBelow: 'md', cell: (silence) => <Matches silence={silence} /> },
    {
      header: 'When',
      hideBelow: 'md',
      className: 'py-2',
      cell: (silence) => <When silence={silence} now={now} />,
    },
  ];
}

const ACTIONS: Column<StandingSilence> = {
  header: 'Actions',
  hideHeader: true,
  className: 'w-32 @lg:w-42',
  cell: (silence) => <SilenceActions silence={silence} />,
};

function Groups({ silences }: { silences: SilenceView[] }): ReactNode {
  const now = useNow(silences);
  const [showsAll, setShowsAll] = useState(false);
  const columns = [...columnsAt(now), ...(useHasRole('responder') ? [ACTIONS] : [])];
  const standing = silences.map((silence) => withStanding(silence, now));
  return SILENCE_GROUPS.map((group) => {
    const direction = group === 'Ended' ? -1 : 1;
    const rows = standing
      .filter((each) => each.group === group)
      .sort((a, b) => direction * (Number(a.at) - Number(b.at)));
    if (rows.length === 0 && group !== 'Active') return null;
    const isCut = group === 'Ended' && !showsAll && rows.length > ENDED_SHOWN;
    const showAll = (
      <Button variant="ghost" size="sm" onClick={() => setShowsAll(true)}>
        Show all {rows.length}
      </Button>
    );
    return (
      <Section key={group} title={group} action={isCut && showAll}>
        <DataTable
          label={`${group} silences`}
          columns={columns}
          rows={isCut ? rows.slice(0, ENDED_SHOWN) : rows}
          rowHref={({ id }) => `/silences/${id}`}
          empty={<p className="text-[13px] text-muted-foreground">No silence holds right now.</p>}
        />
      </Section>
    );
  });
}

export function SilenceList(): ReactNode {
  const query = useAllPages<SilenceView>('/silences');
  return (
    <>
      <PageHeader
        title="Silences"
        description="Keep matching alerts quiet for a while, or in a maintenance window every week."
      >
        <RoleGate needs="responder">
          <Button asChild>
            <Link href="/silences/new">
              <Plus />
              Add silence
            </Link>
          </Button>
        </RoleGate>
      </PageHeader>
      <QueryState query={query}>
        {(silences) =>
          silences.length > 0 ? (
            <Groups silences={silences} />
          ) : (
            <EmptyState
              icon={BellOff}
              title="No silences yet"
              description="Add one before planned work, or start from an incident’s page to silence alerts like it."
            />
          )
        }
      </QueryState>
    </>
  );
}
