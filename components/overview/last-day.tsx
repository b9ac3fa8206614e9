'use client';

import type { ReactNode } from 'react';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import type { DeliveryFigures, Overview } from '@/lib/overview/schema';
import { SECOND } from '@/lib/platform/clock';
import { DeliveryLatency, DeliverySuccess } from './delivery-panels';
import { PANEL_GRID } from './parts';
import { FailedChecks, FailedDeliveries } from './recent-failures';
import { useFigures } from './use-figures';

export function LastDay({ overview }: { overview: Overview }): ReactNode {
  const query = useFigures<DeliveryFigures>('/overview/deliveries', 10 * SECOND);
  return (
    <Section title="Last 24 hours">
      <QueryState query={query} loading={<LoadingState rows={6} />}>
        {(figures) => (
          <div className={`${PANEL_GRID} mb-1 lg:grid-cols-2`}>
            <DeliverySuccess figures={figures} />
            <DeliveryLatency figures={figures} />
          </div>
        )}
      </QueryState>
      <div className={`${PANEL_GRID} lg:grid-cols-2`}>
        <FailedDeliveries overview={overview} />
        <FailedChecks overview={overview} />
      </div>
    </Section>
  );
}
