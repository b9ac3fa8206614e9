'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { previewSilenceAction } from '@/app/(console)/silences/actions';
import { FormPart } from '@/components/common/form-part';
import { useLiveAnswer } from '@/components/common/use-live-answer';
import { SeverityBadge } from '@/components/common/badges';
import { LoadingState } from '@/components/common/query-state';
import { browserTimeZone } from '@/components/common/time-zone-select';
import { WarningList } from '@/components/common/warning-list';
import { toFilter } from '@/components/filters/filter-values';
import { useNow } from '@/components/common/use-now';
import type { Severity } from '@/lib/events/severity';
import { MINUTE } from '@/lib/platform/clock';
import { plural } from '@/lib/platform/text';
import { filterSchema } from '@/lib/routing/filter-schema';
import type { SilencePreview, SilenceSettings } from '@/lib/routing/noise-schema';
import { matchesEverything } from '../matches-everything';
import { describeMoment } from './moment';
import { missingTimes, type SilenceValues, toSilence } from './silence-values';

function Finding({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-col gap-1 border-t pt-3 text-[13px]">
      <h3 className="text-xs font-medium text-muted-foreground">{title}</h3>
      {children}
    </div>
  );
}

function Findings({ preview, now }: { preview: SilencePreview; now: Date }): ReactNode {
  const { incidents, incidentCount, eventCount, eventsSearched, periods } = preview;
  return (
    <>
      <Finding title="Running incidents">
        <p>
          {incidentCount === 0
            ? 'None matches.'
            : `${plural(incidentCount, 'incident matches', 'incidents match')}.`}
        </p>
        <ul className="flex flex-col empty:hidden">
          {incidents.map(({ id, number, title, severity }) => (
            <li key={id} className="flex h-7 items-center justify-between gap-3">
              {/* In a new tab, so that the form is kept. */}
              <Link href={`/incidents/${number}`} target="_blank" prefetch={false} className="truncate link">
                #{number} {title}
              </Link>
              <SeverityBadge severity={severity as Severity} />
            </li>
          ))}
        </ul>
        {incidentCount > incidents.length && <p>And {incidentCount - incidents.length} more.</p>}
      </Finding>
      <Finding title="Recent events">
        {eventsSearched === 0
          ? 'No event has come in yet.'
          : `It matches ${eventCount.toLocaleString('en')} of the last ${plural(eventsSearched, 'event')}.`}
      </Finding>
      <Finding title={`${periods.length > 1 ? 'Next quiet periods' : 'Quiet period'} (${browserTimeZone()})`}>
        {periods.length === 0 && (
          <p className="text-warning">None: with these times it would silence nothing.</p>
        )}
        {periods.map(({ start, end }) => (
          <p key={start} className="tabular-nums">
            {describeMoment(start, now)} {end ? `to ${describeMoment(end, now)}` : 'onwards'}
          </p>
        ))}
      </Finding>
    </>
  );
}

export function PreviewPanel({ saved }: { saved?: SilenceSettings }): ReactNode {
  const values = useWatch({ control: useFormContext<SilenceValues>().control }) as SilenceValues;
  const now = useNow(null);
  const filter = toFilter(values.filter);
  const problem =
    missingTimes(values).length > 0
      ? 'Fill in the times to see the preview.'
      : !filterSchema.safeParse(filter).success &&
        'A condition or the time window is unfinished or not valid.';
  // To the minute, or each tick would be a new question.
  const draft = problem ? null : toSilence(values, now.getTime() - (now.getTime() % MINUTE), saved);
  const { data, error, isStale } = useLiveAnswer('silence-preview', previewSilenceAction, draft);
  const note = problem || error?.message;
  return (
    <section aria-label="Preview" aria-busy={isStale}>
      <FormPart title="Preview" description="What this silence would keep quiet.">
        {matchesEverything(filter) && (
          <WarningList
            title="This silence matches everything"
            warnings={[
              'While it holds, nobody is told of any new alert, however critical. Add a condition to narrow it.',
            ]}
          />
        )}
        {note ? (
          <p className="text-[13px] text-muted-foreground">{note}</p>
        ) : data ? (
          <Findings preview={data} now={now} />
        ) : (
          <LoadingState rows={3} />
        )}
      </FormPart>
    </section>
  );
}
