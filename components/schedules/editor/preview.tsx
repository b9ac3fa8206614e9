'use client';

import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { Section } from '@/components/common/section';
import { layerSchema, type ScheduleSettings } from '@/lib/on-call/schema';
import type { Override, ScheduleDefinition } from '@/lib/on-call/shifts';
import { Calendar } from '../calendar/calendar';
import { GapWarning } from '../gap-warning';
import { OnCallNow } from '../on-call-now';
import { useNow } from '@/components/common/use-now';
import { layerName } from '../wording';

export function Preview({ overrides }: { overrides: Override[] }): ReactNode {
  const { control } = useFormContext<ScheduleSettings>();
  const watched = useWatch({ control, name: ['timeZone', 'layers'] });
  const [timeZone, drafts] = useDeferredValue(watched);

  const { schedule, leftOut } = useMemo(() => {
    const named = drafts.map((draft, index) => ({ ...draft, name: layerName(draft, index) }));
    const parsed = named.map((draft) => layerSchema.safeParse(draft).data);
    const layers = parsed.flatMap((layer) => layer ?? []);
    return {
      schedule: { id: '', name: '', timeZone, layers, overrides } satisfies ScheduleDefinition,
      leftOut: named.filter((_, index) => !parsed[index]).map(({ name }) => name),
    };
  }, [timeZone, drafts, overrides]);
  const now = useNow(overrides);

  return (
    <Section
      title="Preview"
      description={
        leftOut.length > 0 ? `Left out until complete: ${leftOut.join(', ')}.` : 'As it will be once saved.'
      }
    >
      <OnCallNow schedule={schedule} now={now} />
      <Calendar schedule={schedule} now={now} />
      {schedule.layers.length > 0 && <GapWarning schedule={schedule} now={now} />}
    </Section>
  );
}
