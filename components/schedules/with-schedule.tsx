'use client';

import { type ReactNode, useMemo } from 'react';
import { useApi } from '@/components/common/api';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import type { ScheduleView } from '@/lib/on-call/schema';
import type { ScheduleDefinition } from '@/lib/on-call/shifts';
import { useOverrides } from './queries';

export type LoadedSchedule = ScheduleView & ScheduleDefinition;

export const BACK_TO_SCHEDULES = { href: '/schedules', label: 'Schedules' };

/** Loads a schedule with its overrides, which is all that the browser needs to compute its shifts. */
export function WithSchedule({
  id,
  children,
}: {
  id: string;
  children(schedule: LoadedSchedule): ReactNode;
}): ReactNode {
  const [view, overrides] = [useApi<ScheduleView>(`/schedules/${id}`), useOverrides(id)];
  const data = useMemo(
    () => view.data && overrides.data && { ...view.data, overrides: overrides.data },
    [view.data, overrides.data],
  );
  const refetch = (): unknown => [view.refetch(), overrides.refetch()];
  return (
    <>
      {!data && <PageHeader title="Schedule" back={BACK_TO_SCHEDULES} />}
      <QueryState query={{ data, error: view.error ?? overrides.error, refetch }}>{children}</QueryState>
    </>
  );
}
