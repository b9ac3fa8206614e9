'use client';

import { BellOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApiPages } from '@/components/common/api';
import { DataTable } from '@/components/common/data-table';
import { EmptyState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { useSheetParam } from '@/components/common/use-sheet-param';
import { SkippedChannels } from '@/components/events/skipped-channels';
import type { DeliveryView } from '@/lib/deliveries/schema';
import type { Skip } from '@/lib/events/schema';
import { CHANNEL_COLUMNS } from './columns';
import { DeliverySheet } from './delivery-sheet';

interface WhoWasToldProps {
  filter: { incidentId: string } | { eventId: string };
  skipped: Skip[];
}

export function WhoWasTold({ filter, skipped }: WhoWasToldProps): ReactNode {
  const deliveries = useApiPages<DeliveryView>('/deliveries', filter);
  const sheet = useSheetParam('delivery');
  // A channel or person left out at first may have been told later, as when the severity rose.
  const untold = skipped.filter(({ channelId, name }) =>
    deliveries.data?.every((delivery) =>
      channelId ? delivery.channelId !== channelId || delivery.recipientId : delivery.recipientName !== name,
    ),
  );
  return (
    <>
      <Section title="Who was told">
        <DataTable
          label="Deliveries"
          columns={CHANNEL_COLUMNS}
          rows={deliveries}
          {...sheet.rowLinks}
          empty={<EmptyState icon={BellOff} title="Nobody was told" />}
        />
      </Section>
      {untold.length > 0 && (
        <Section title="Who was not told">
          <SkippedChannels skipped={untold} />
        </Section>
      )}
      <DeliverySheet id={sheet.id} onClose={sheet.close} />
    </>
  );
}
