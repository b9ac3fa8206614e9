import Link from 'next/link';
import type { ReactNode } from 'react';
import { CopyableText } from '@/components/common/copy';
import { Fact, Facts } from '@/components/common/facts';
import { Time } from '@/components/common/time';
import type { DeliveryView } from '@/lib/deliveries/schema';
import { plural } from '@/lib/platform/text';

function LinkFact({
  label,
  href,
  children,
}: {
  label: string;
  href: string | false | null;
  children: ReactNode;
}): ReactNode {
  return (
    <Fact label={label}>
      {href && (
        <Link className="link" href={href} prefetch={false}>
          {children}
        </Link>
      )}
    </Fact>
  );
}

function costOf({ cost, units }: DeliveryView): string | null {
  if (cost === null) return null;
  const amount = cost.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 6 });
  return units === null ? amount : `${amount} for ${plural(units, 'billed unit')}`;
}

export function DeliveryFacts({ delivery }: { delivery: DeliveryView }): ReactNode {
  const { id, channelId, channelName, incidentId, digestId, fallbackForId, nextAttemptAt, finishedAt } =
    delivery;
  return (
    <Facts>
      <Fact label="Recipient">
        {delivery.recipientId ? (
          <Link className="link" href={`/recipients/${delivery.recipientId}`} prefetch={false}>
            {delivery.recipientName}
          </Link>
        ) : (
          delivery.recipientName
        )}
      </Fact>
      <Fact label="Channel">
        {channelId ? (
          <Link className="link" href={`/channels/${channelId}`} prefetch={false}>
            {channelName}
          </Link>
        ) : (
          channelName
        )}
        <span className="text-muted-foreground"> · {delivery.channelKind}</span>
      </Fact>
      <Fact label="Address">{delivery.address}</Fact>
      <LinkFact label="Incident" href={incidentId && `/incidents/${incidentId}`}>
        #{delivery.incidentNumber}
      </LinkFact>
      <LinkFact label="Event" href={`/events?event=${delivery.eventId}`}>
        {delivery.type}
      </LinkFact>
      <LinkFact label="Digest" href={digestId && `/deliveries?delivery=${digestId}`}>
        The digest that carries this message
      </LinkFact>
      <LinkFact label="Carries" href={delivery.type === 'digest' && `/deliveries?digestId=${id}`}>
        The messages in this digest
      </LinkFact>
      <LinkFact label="Fallback for" href={fallbackForId && `/deliveries?delivery=${fallbackForId}`}>
        The message that its own channel could not take
      </LinkFact>
      <Fact label="Created">
        <Time value={delivery.createdAt} format="exact" />
      </Fact>
      <Fact label="Next attempt">
        {!finishedAt && nextAttemptAt && <Time value={nextAttemptAt} format="exact" />}
      </Fact>
      <Fact label="Finished">{finishedAt && <Time value={finishedAt} format="exact" />}</Fact>
      <Fact label="Cost">{costOf(delivery)}</Fact>
      <Fact label="Delivery id">
        <CopyableText text={id} label="delivery id" />
      </Fact>
      <Fact label="Trace id">
        <CopyableText text={delivery.traceId} label="trace id" />
      </Fact>
    </Facts>
  );
}
