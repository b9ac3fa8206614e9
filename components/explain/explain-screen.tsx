'use client';

import { useQueryState } from 'nuqs';
import { type ReactNode, useState, useSyncExternalStore } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { explainAction } from '@/app/(console)/explain/actions';
import { useLiveAnswer } from '@/components/common/use-live-answer';
import { Form } from '@/components/common/form';
import { Field } from '@/components/common/form-field';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { browserTimeZone, TimeZoneSelect } from '@/components/common/time-zone-select';
import { idParam } from '@/components/common/url-params';
import { Card } from '@/components/ui/card';
import { Input } from '@/components/ui/input';
import { Answer } from './answer';
import { EventChoice } from './event-choice';
import { EventFields } from './event-fields';
import { type EventValues, FIRST_EVENT, toEvent, toInstant } from './question';
import { ReadinessPanel } from './readiness-panel';

const neverChanges = () => (): void => undefined;

export function ExplainScreen(): ReactNode {
  const [eventId, setEventId] = useQueryState('eventId', idParam);
  const form = useForm({ defaultValues: FIRST_EVENT });
  const values = useWatch({ control: form.control }) as EventValues;
  const [localTime, setLocalTime] = useState('');
  const ownZone = useSyncExternalStore<string | undefined>(neverChanges, browserTimeZone, () => undefined);
  const [chosenZone, setChosenZone] = useState<string>();
  const timeZone = chosenZone ?? ownZone ?? 'UTC';

  const at = toInstant(localTime, timeZone);
  const timeFault = localTime && !at ? 'Give a date and a time, from 1980 on' : undefined;
  const question = eventId ? { eventId, at } : { event: toEvent(values), at };
  const answer = useLiveAnswer('explanation', explainAction, timeFault ? null : question);

  return (
    <>
      <PageHeader
        title="Explain"
        description="Who would be told of an event, how and when, and why nobody else would. Nothing is sent."
      />
      <div className="grid grid-cols-1 items-start gap-x-8 gap-y-6 lg:grid-cols-[22rem_minmax(0,1fr)]">
        <Card className="px-4">
          <Form form={form} onSubmit={() => answer.refetch()}>
            <EventChoice eventId={eventId} onChange={(id) => void setEventId(id)} />
            {!eventId && <EventFields control={form.control} />}
            <Field
              label="Arrives at"
              optional
              help="Empty means right now."
              error={timeFault}
              className="border-t pt-4"
            >
              {(control) => (
                <Input
                  {...control}
                  type="datetime-local"
                  value={localTime}
                  onChange={(event) => setLocalTime(event.target.value)}
                />
              )}
            </Field>
            <Field label="Time zone">
              {(control) => <TimeZoneSelect {...control} value={timeZone} onChange={setChosenZone} />}
            </Field>
          </Form>
        </Card>
        <div className="flex min-w-0 flex-col gap-8">
          <Section
            title="What would happen"
            description="If nobody acknowledged. It follows the form as you type."
          >
            <div aria-busy={answer.isStale} className="flex flex-col gap-4">
              {timeFault ? (
                <p className="text-[13px] text-muted-foreground">Finish the time to see the answer.</p>
              ) : (
                <QueryState query={answer}>
                  {(explanation) => <Answer explanation={explanation} timeZone={timeZone} />}
                </QueryState>
              )}
            </div>
          </Section>
          <ReadinessPanel />
        </div>
      </div>
    </>
  );
}
