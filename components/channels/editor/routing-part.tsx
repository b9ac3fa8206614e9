'use client';

import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { FormField } from '@/components/common/form-field';
import { FilterEditor } from '@/components/filters/filter-editor';
import { NativeSelect } from '@/components/ui/native-select';
import { useAllChannels } from '../queries';
import type { ChannelValues } from './channel-values';
import { FormPart } from '@/components/common/form-part';

const RECEIVES_HELP: Record<ChannelValues['receives'], string> = {
  filtered: 'An event must meet every condition below. With none, every event passes.',
  addressed: 'Messages sent to it by id, and those of channels that use it as their fallback.',
};

export function RoutingPart({ channelId }: { channelId?: string }): ReactNode {
  const receives = useWatch<ChannelValues, 'receives'>({ name: 'receives' });
  const others = useAllChannels().data?.filter(({ id }) => id !== channelId);
  return (
    <FormPart title="Routing">
      <FormField name="receives" label="Receives" help={RECEIVES_HELP[receives]}>
        {(field) => (
          <NativeSelect {...field}>
            <option value="filtered">Events that pass its filter</option>
            <option value="addressed">Only what is addressed to it</option>
          </NativeSelect>
        )}
      </FormField>
      {receives === 'filtered' && <FilterEditor name="filter" />}
      <FormField
        name="fallbackChannelId"
        label="Fallback channel"
        help="Gets this channel’s messages while it is paused. Choose one on another service."
        className="border-t pt-4"
      >
        {(field) => (
          <NativeSelect {...field}>
            <option value="">None</option>
            {others?.map(({ id, name, enabled }) => (
              <option key={id} value={id}>
                {enabled ? name : `${name} (switched off)`}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
    </FormPart>
  );
}
