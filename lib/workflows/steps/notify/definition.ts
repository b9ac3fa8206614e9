import { z } from 'zod';
import { MESSAGE_TYPE } from '@/lib/events/enclosures';
import { SEVERITIES } from '@/lib/events/severity';
import { choiceSchema, idSchema, textSchema } from '@/lib/platform/schema-parts';
import { defineStep, templateSchema } from '../definition';

const configSchema = z.strictObject({
  channelIds: z
    .array(idSchema)
    .max(50)
    .default([])
    .describe(
      'With none: the channels that were told of the incident, or else those whose filters it passes.',
    ),
  title: templateSchema.min(1, 'Required'),
  body: templateSchema.default(''),
  severity: choiceSchema(SEVERITIES).default('info'),
  type: textSchema(200).min(1, 'Required').default(MESSAGE_TYPE).describe('The event type.'),
  url: templateSchema.default('').describe('By default the incident’s page, or the run’s.'),
});

export type NotifyConfig = z.output<typeof configSchema>;

export type NotifyOutput = {
  title: string;
  /** Null in a dry run, which has no deliveries either. */
  eventId: string | null;
  deliveryIds: string[];
  /** By name. */
  channels: string[];
  skipped: { name: string; reason: string }[];
};

export const notifyStep = defineStep({
  type: 'notify',
  label: 'Notify',
  summary: 'Sends a message to channels.',
  configSchema,
  defaultTimeoutSeconds: 60,
  references: [{ field: 'channelIds', as: 'channels', section: 'channels' }],
  templates: ['title', 'body', 'url'],
});
