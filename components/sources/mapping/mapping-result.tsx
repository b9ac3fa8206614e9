'use client';

import { CircleMinus, CircleQuestionMark } from 'lucide-react';
import type { ReactNode } from 'react';
import { previewRequestAction } from '@/app/(console)/sources/actions';
import { SeverityBadge } from '@/components/common/badges';
import { Fact, Facts } from '@/components/common/facts';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { useLiveAnswer } from '@/components/common/use-live-answer';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { plural, shorten } from '@/lib/platform/text';
import type { Mapping } from '@/lib/sources/kinds/custom/schema';
import type { RequestView, TrialResult } from '@/lib/sources/request-schema';
import { STATUS_LOOKS } from './mapping-fields';

function MappedEvent({ event }: { event: TrialResult['events'][number] }): ReactNode {
  const labels = Object.entries(event.labels).map((label) => label.join('='));
  return (
    <li className="flex flex-col gap-2 p-3">
      <p className="font-medium wrap-anywhere">{event.title}</p>
      <p className="flex items-center gap-3">
        <Badge>{STATUS_LOOKS[event.status ?? 'notice'].label}</Badge>
        <SeverityBadge severity={event.severity} />
      </p>
      <Facts>
        <Fact label="Body">{event.body && shorten(event.body, 500)}</Fact>
        <Fact label="Link">{event.url}</Fact>
        <Fact label="Dedup key">{event.dedupKey}</Fact>
        <Fact label="Group key">{event.groupKey}</Fact>
        <Fact label="Type">{event.type}</Fact>
        <Fact label="Labels">{labels.join(', ')}</Fact>
        {event.fields.map(({ label, value }, index) => (
          <Fact key={index} label={label}>
            {value}
          </Fact>
        ))}
      </Facts>
    </li>
  );
}

function Outcome({ outcome, reason, events }: TrialResult): ReactNode {
  const isIgnored = outcome === 'ignored';
  const fault = isIgnored
    ? 'It would be ignored'
    : `${events.length > 0 ? 'Part of it' : 'It'} could not be read`;
  return (
    <>
      {reason && (
        <Alert variant={isIgnored ? 'neutral' : 'warning'}>
          {isIgnored ? <CircleMinus /> : <CircleQuestionMark />}
          <AlertTitle>{fault}</AlertTitle>
          <AlertDescription>{reason}</AlertDescription>
        </Alert>
      )}
      {events.length > 0 && (
        <ul
          tabIndex={0}
          aria-label="Events"
          className="max-h-96 divide-y overflow-y-auto rounded-lg border bg-card"
        >
          {events.map((event, index) => (
            <MappedEvent key={index} event={event} />
          ))}
        </ul>
      )}
    </>
  );
}

/** `mapping` is missing while the form has a fault. */
export function MappingResult({ request, mapping }: { request: RequestView; mapping?: Mapping }): ReactNode {
  const question = mapping && {
    id: request.sourceId,
    requestId: request.id,
    trial: { kind: 'custom', mapping },
  };
  const answer = useLiveAnswer('mapping-result', previewRequestAction, question ?? null);
  const count = answer.data?.eventCount ?? 0;
  return (
    <Section title="Result" description={count > 1 && `This request would become ${plural(count, 'event')}.`}>
      <div aria-busy={answer.isStale} className="flex flex-col gap-2">
        {mapping ? (
          <QueryState query={answer}>{(result) => <Outcome {...result} />}</QueryState>
        ) : (
          <Alert>It shows once there is a title, and no field has a fault.</Alert>
        )}
      </div>
    </Section>
  );
}
