'use client';

import { Users } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { useAllPages } from '@/components/common/use-all-pages';
import { AdminsOnly } from '@/components/settings/admins-only';
import { Button } from '@/components/ui/button';
import type { RecipientView } from '@/lib/recipients/schema';
import { BACK_TO_SCHEDULES, WithSchedule } from '../with-schedule';
import { ScheduleForm } from './schedule-form';

export function NewSchedule(): ReactNode {
  const people = useAllPages<RecipientView>('/recipients');
  return (
    <>
      <PageHeader title="Add a schedule" back={BACK_TO_SCHEDULES} />
      <AdminsOnly>
        <QueryState query={people}>
          {({ length }) =>
            length > 0 ? (
              <ScheduleForm />
            ) : (
              <EmptyState
                icon={Users}
                title="Add people first"
                description="A schedule gives turns to recipients, and there are none yet."
              >
                <Button asChild>
                  <Link href="/recipients">Go to recipients</Link>
                </Button>
              </EmptyState>
            )
          }
        </QueryState>
      </AdminsOnly>
    </>
  );
}

export function EditSchedule({ id }: { id: string }): ReactNode {
  return (
    <WithSchedule id={id}>
      {(saved) => (
        <>
          <PageHeader title={`Edit ${saved.name}`} back={{ href: `/schedules/${id}`, label: 'Calendar' }} />
          <AdminsOnly>
            <ScheduleForm saved={saved} />
          </AdminsOnly>
        </>
      )}
    </WithSchedule>
  );
}
