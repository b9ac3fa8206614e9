import type { ReactNode } from 'react';
import { DeliveryStatusBadge, SeverityBadge } from '@/components/common/badges';
import { type Column, NarrowLine } from '@/components/common/data-table';
import { Time } from '@/components/common/time';
import { type DeliveryView, HOLD_EXPLANATIONS } from '@/lib/deliveries/schema';

export function destinationOf({ channelName, address, recipientName }: DeliveryView): string {
  if (recipientName) return `${recipientName} via ${channelName}`;
  return address ? `${channelName} (${address})` : channelName;
}

/** What sets a message apart from the others about its incident, such as "Acknowledged". */
function occasionOf({ type, incidentId }: DeliveryView): string | undefined {
  return incidentId ? /^incident\.(.+)/.exec(type)?.[1] : undefined;
}

/** Why a message has not arrived. */
function obstacleOf({ status, holdReason, diagnosis }: DeliveryView): string | undefined {
  if (status === 'delivered') return undefined;
  return holdReason ? HOLD_EXPLANATIONS[holdReason] : diagnosis?.cause;
}

function Aside({ children }: { children: ReactNode }): ReactNode {
  return children && <span className="ml-1 font-normal text-muted-foreground"> {children}</span>;
}

const STATUS: Column<DeliveryView> = {
  header: 'Status',
  className: 'w-30',
  cell: (delivery) => <DeliveryStatusBadge {...delivery} />,
};

const CREATED: Column<DeliveryView> = {
  header: 'Created',
  className: 'w-36 text-muted-foreground',
  hideBelow: 'md',
  cell: ({ createdAt }) => <Time value={createdAt} format="exact" />,
};

export const LOG_COLUMNS: Column<DeliveryView>[] = [
  { ...STATUS, hideBelow: 'md' },
  {
    header: 'Message',
    primary: true,
    cell: (delivery) => (
      <>
        {/* The title gives way, since the occasion is what tells one row from the next. */}
        <span className="flex gap-1">
          <span className="truncate">{delivery.title}</span>
          <Aside>{occasionOf(delivery)}</Aside>
        </span>
        <NarrowLine>
          {STATUS.cell(delivery)}
          <span className="truncate">{destinationOf(delivery)}</span>
          <Time value={delivery.createdAt} />
        </NarrowLine>
      </>
    ),
  },
  { header: 'To', className: 'w-52', hideBelow: 'md', cell: destinationOf },
  {
    header: 'Severity',
    className: 'w-24',
    hideBelow: 'lg',
    cell: ({ severity }) => <SeverityBadge severity={severity} />,
  },
  {
    header: 'Attempts',
    className: 'w-20 text-muted-foreground tabular-nums',
    hideBelow: 'lg',
    cell: ({ attemptCount }) => attemptCount,
  },
  CREATED,
];

/** For deliveries that share a subject, where the channel is what tells them apart. */
export const CHANNEL_COLUMNS: Column<DeliveryView>[] = [
  STATUS,
  {
    header: 'To',
    primary: true,
    cell: (delivery) => (
      <>
        {destinationOf(delivery)}
        <Aside>{occasionOf(delivery)}</Aside>
        {delivery.recipientName && (
          <span className="block truncate text-xs font-normal text-muted-foreground">{delivery.address}</span>
        )}
        <span className="block text-xs font-normal whitespace-normal text-muted-foreground">
          {obstacleOf(delivery)}
        </span>
      </>
    ),
  },
  { ...CREATED, hideBelow: 'sm' },
];
