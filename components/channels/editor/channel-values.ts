import { type FilterValues, toFilter, toFilterValues } from '@/components/filters/filter-values';
import type { FormField } from '@/lib/channels/kinds/form-schema';
import { type CardOptions, cardOptionsSchema } from '@/lib/channels/kinds/message';
import type { ChannelView } from '@/lib/channels/schema';
import { type SettingValues, toConfig, toSettingValues } from '../settings/setting-values';

export interface ChannelValues {
  name: string;
  /** Unknown here, as the form's types cannot follow a structure that nests without end. */
  config: Record<string, unknown>;
  /** The filter is remembered while it does not apply. */
  receives: 'filtered' | 'addressed';
  filter: FilterValues;
  card: CardOptions;
  fallbackChannelId: string;
}

export type EditedChannel = Pick<ChannelView, 'name' | 'config' | 'filter' | 'card' | 'fallbackChannelId'>;

export function blankChannel(name: string, config: Record<string, unknown>): EditedChannel {
  return { name, config, filter: {}, card: cardOptionsSchema.parse({}), fallbackChannelId: null };
}

export function toChannelValues(fields: FormField[], channel: EditedChannel): ChannelValues {
  return {
    name: channel.name,
    config: toSettingValues(fields, channel.config),
    receives: channel.filter ? 'filtered' : 'addressed',
    filter: toFilterValues(channel.filter ?? {}),
    card: channel.card,
    fallbackChannelId: channel.fallbackChannelId ?? '',
  };
}

export function toEditedChannel(fields: FormField[], values: ChannelValues): EditedChannel {
  return {
    name: values.name,
    config: toConfig(fields, values.config as SettingValues),
    filter: values.receives === 'filtered' ? toFilter(values.filter) : null,
    card: values.card,
    fallbackChannelId: values.fallbackChannelId || null,
  };
}

/** Only these parts are saved, so that someone else's change to another part stands. */
export function changedParts<Edited extends object>(before: Edited, after: Edited): Partial<Edited> {
  const changed = ([part, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(before[part as keyof Edited]);
  return Object.fromEntries(Object.entries(after).filter(changed)) as Partial<Edited>;
}
