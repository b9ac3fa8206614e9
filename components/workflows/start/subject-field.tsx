'use client';

import type { ReactNode } from 'react';
import { useApi } from '@/components/common/api';
import { FormField } from '@/components/common/form-field';
import { NativeSelect } from '@/components/ui/native-select';
import type { EventInput, EventView } from '@/lib/events/schema';
import type { IncidentView } from '@/lib/incidents/schema';
import type { Page } from '@/lib/platform/paging';
import { shorten } from '@/lib/platform/text';
import type { StartRunInput } from '@/lib/workflows/schema';

export const EXAMPLE_SUBJECT = 'example';

const EXAMPLE_EVENT: EventInput = {
  title: 'Disk is 95% full on db-1',
  status: 'firing',
  severity: 'critical',
  dedupKey: 'example/disk/db-1',
  labels: { service: 'database', host: 'db-1', environment: 'production' },
};

/** What the field's value asks a run to work on. */
export function toSubject(value: string): StartRunInput {
  if (value === EXAMPLE_SUBJECT) return { event: EXAMPLE_EVENT };
  const [kind, id] = value.split(':');
  if (!id) return {};
  return kind === 'incident' ? { incidentId: id } : { eventId: id };
}

/** A real run is not offered the example, as it would tell people of a disk that is not full. */
export function SubjectField({ withExample }: { withExample?: boolean }): ReactNode {
  const incidents = useApi<Page<IncidentView>>('/incidents', { limit: 20 }).data?.data ?? [];
  const events = useApi<Page<EventView>>('/events', { limit: 20 }).data?.data ?? [];
  return (
    <FormField name="subject" label="About">
      {(field) => (
        <NativeSelect {...field}>
          <option value="">No event or incident</option>
          {withExample && <option value={EXAMPLE_SUBJECT}>An example: {EXAMPLE_EVENT.title}</option>}
          {incidents.length > 0 && (
            <optgroup label="Recent incidents">
              {incidents.map(({ id, number, title }) => (
                <option key={id} value={`incident:${id}`}>
                  #{number} {shorten(title, 60)}
                </option>
              ))}
            </optgroup>
          )}
          {events.length > 0 && (
            <optgroup label="Recent events">
              {events.map(({ id, title }) => (
                <option key={id} value={`event:${id}`}>
                  {shorten(title, 60)}
                </option>
              ))}
            </optgroup>
          )}
        </NativeSelect>
      )}
    </FormField>
  );
}
