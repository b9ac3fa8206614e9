'use client';

import type { ReactNode } from 'react';
import { useApi } from '@/components/common/api';
import { SeverityBadge } from '@/components/common/badges';
import { Fact, Facts } from '@/components/common/facts';
import { Field } from '@/components/common/form-field';
import { Time } from '@/components/common/time';
import { NativeSelect } from '@/components/ui/native-select';
import type { EventView } from '@/lib/events/schema';
import type { Page } from '@/lib/platform/paging';
import { shorten } from '@/lib/platform/text';

interface EventChoiceProps {
  /** Null while the event is described by hand. */
  eventId: string | null;
  onChange(eventId: string | null): void;
}

export function EventChoice({ eventId, onChange }: EventChoiceProps): ReactNode {
  const recent = useApi<Page<EventView>>('/events', { limit: 25 }).data?.data ?? [];
  const { data: chosen } = useApi<EventView>(eventId && `/events/${eventId}`);
  const isOlder = eventId && !recent.some(({ id }) => id === eventId);
  return (
    <>
      <Field label="Event" help={eventId && 'It is taken as if it were new, under today’s settings.'}>
        {(control) => (
          <NativeSelect
            {...control}
            value={eventId ?? ''}
            onChange={(event) => onChange(event.target.value || null)}
          >
            <option value="">Describe one</option>
            {isOlder && <option value={eventId}>{chosen?.title ?? 'An earlier event'}</option>}
            {recent.length > 0 && (
              <optgroup label="Recent events">
                {recent.map(({ id, title, severity }) => (
                  <option key={id} value={id}>
                    {shorten(title, 60)} ({severity})
                  </option>
                ))}
              </optgroup>
            )}
          </NativeSelect>
        )}
      </Field>
      {chosen && (
        <Facts>
          <Fact label="Received">
            <Time value={chosen.receivedAt} format="exact" />
          </Fact>
          <Fact label="Severity">
            <SeverityBadge severity={chosen.severity} />
          </Fact>
          <Fact label="Type">{chosen.type}</Fact>
          <Fact label="Labels">
            {Object.entries(chosen.labels)
              .map(([name, value]) => `${name}=${value}`)
              .join('\n')}
          </Fact>
        </Facts>
      )}
    </>
  );
}
