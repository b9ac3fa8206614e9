'use client';

import { type ReactNode, useState } from 'react';
import { useWatch } from 'react-hook-form';
import { previewAction } from '@/app/(console)/channels/actions';
import { useApi } from '@/components/common/api';
import { INCIDENT_LOOKS } from '@/components/common/badges';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { JsonPreview } from '@/components/previews/formats/json';
import { PayloadCard } from '@/components/previews/payload-card';
import { UsageMeter } from '@/components/previews/usage-meter';
import { NativeSelect } from '@/components/ui/native-select';
import { Skeleton } from '@/components/ui/skeleton';
import { Tabs, TabsContent, TabsList, TabsTrigger } from '@/components/ui/tabs';
import { type KindView, type Preview, PREVIEW_STATES } from '@/lib/channels/schema';
import type { EventView } from '@/lib/events/schema';
import type { Page } from '@/lib/platform/paging';
import { shorten } from '@/lib/platform/text';
import { Notes } from '../notes';
import { type SettingValues, toConfig } from '../settings/setting-values';
import { useLiveAnswer } from '@/components/common/use-live-answer';
import type { ChannelValues } from './channel-values';
import { SAMPLE_FINDINGS } from './sample-findings';

type PreviewState = (typeof PREVIEW_STATES)[number];
type Subject = Pick<EventView, 'id' | 'title'>;

const SAMPLE: Subject = { id: 'sample', title: 'Sample alert' };
const REPORT: Subject = { id: 'report', title: 'Sample list of findings' };

function SubjectSelect({ value, onChange }: { value: Subject; onChange(subject: Subject): void }): ReactNode {
  const recent: Subject[] = useApi<Page<EventView>>('/events', { limit: 15 }).data?.data ?? [];
  // The chosen event stays on offer after newer ones have pushed it out.
  const isListed = [SAMPLE, REPORT, ...recent].some(({ id }) => id === value.id);
  const events = isListed ? recent : [...recent, value];
  const option = ({ id, title }: Subject): ReactNode => (
    <option key={id} value={id}>
      {shorten(title, 60)}
    </option>
  );
  return (
    <NativeSelect
      aria-label="Event to preview"
      className="min-w-0 flex-1"
      value={value.id}
      onChange={({ target }) => onChange([REPORT, ...events].find(({ id }) => id === target.value) ?? SAMPLE)}
    >
      {[SAMPLE, REPORT].map(option)}
      {events.length > 0 && <optgroup label="Recent events">{events.map(option)}</optgroup>}
    </NativeSelect>
  );
}

function Payload({ preview: { format, body, size, warnings } }: { preview: Preview }): ReactNode {
  const meter = size && <UsageMeter {...size} />;
  return (
    <>
      {format === 'json' ? (
        <>
          <JsonPreview body={body} />
          {meter}
        </>
      ) : (
        <Tabs defaultValue="card" className="gap-2">
          <div className="flex flex-wrap items-center justify-between gap-2">
            <TabsList aria-label="View">
              <TabsTrigger value="card">Card</TabsTrigger>
              <TabsTrigger value="json">JSON</TabsTrigger>
            </TabsList>
            {meter}
          </div>
          <TabsContent value="card" tabIndex={-1}>
            <PayloadCard format={format} body={body} />
          </TabsContent>
          <TabsContent value="json" tabIndex={-1}>
            <JsonPreview body={body} />
          </TabsContent>
        </Tabs>
      )}
      <Notes tone="warning" notes={warnings} />
    </>
  );
}

export function PreviewPanel({ kind, channelId }: { kind: KindView; channelId?: string }): ReactNode {
  const [config, card] = useWatch<ChannelValues, ['config', 'card']>({ name: ['config', 'card'] });
  const [subject, setSubject] = useState(SAMPLE);
  const [state, setState] = useState<PreviewState>('open');
  const preview = useLiveAnswer('preview', previewAction, {
    channelId,
    kind: kind.id,
    config: toConfig(kind.fields, config as SettingValues),
    card,
    state,
    ...(subject === REPORT ? { event: SAMPLE_FINDINGS } : subject !== SAMPLE && { eventId: subject.id }),
  });
  return (
    <Section title="Preview" description="Drawn from the payload that would be sent.">
      <div className="flex gap-2">
        <SubjectSelect value={subject} onChange={setSubject} />
        <NativeSelect
          aria-label="State to preview"
          value={state}
          onChange={({ target }) => setState(target.value as PreviewState)}
        >
          {PREVIEW_STATES.map((choice) => (
            <option key={choice} value={choice}>
              {choice === 'notice' ? 'Notice' : INCIDENT_LOOKS[choice].label}
            </option>
          ))}
        </NativeSelect>
      </div>
      <div aria-busy={preview.isStale} className="flex flex-col gap-2">
        <QueryState
          query={preview}
          loading={<Skeleton role="status" aria-label="Loading" className="h-72" />}
        >
          {(answer) => <Payload preview={answer} />}
        </QueryState>
      </div>
    </Section>
  );
}
