import { z } from 'zod';
import { EVENT_OUTCOMES, eventInputSchema, skipSchema } from '@/lib/events/schema';
import { idSchema, instantSchema, timestampSchema } from '@/lib/platform/schema-parts';

export const explainSchema = z
  .strictObject({
    event: eventInputSchema.optional(),
    eventId: idSchema.optional().describe('A stored event, taken as if it were new.'),
    at: instantSchema.optional().describe('Now, by default.'),
  })
  .refine(({ event, eventId }) => !event !== !eventId, 'Give either event or eventId')
  .meta({ examples: [{ event: { title: 'Disk is 95% full on db-1', status: 'firing' } }] });

const foreseenMessageSchema = z.object({
  at: timestampSchema,
  type: z.string(),
  channelId: idSchema.nullable(),
  channelName: z.string(),
  channelKind: z.string(),
  recipientId: idSchema.nullable(),
  recipientName: z.string().nullable(),
  address: z.string().nullable(),
  note: z.string().nullable().describe('Why it waits, or a warning that its channel is paused.'),
});

export type ForeseenMessage = z.infer<typeof foreseenMessageSchema>;

const stageSchema = z
  .object({
    at: timestampSchema,
    summary: z.string(),
    messages: z.array(foreseenMessageSchema),
    skipped: z.array(skipSchema),
  })
  .meta({
    id: 'Stage',
    description: 'One thing that would happen, worded as the incident’s timeline would word it.',
  });

export type Stage = z.infer<typeof stageSchema>;

export const explanationSchema = z
  .object({
    at: timestampSchema,
    outcome: z.enum(EVENT_OUTCOMES),
    reachesAnyone: z.boolean(),
    stages: z.array(stageSchema),
  })
  .meta({ id: 'Explanation', description: 'What would happen if nobody acknowledged.' });

export type Explanation = z.infer<typeof explanationSchema>;

export const outlookSchema = z
  .object({
    stages: z.array(stageSchema),
  })
  .meta({
    id: 'Outlook',
    description: 'What a running incident’s timers will do from now, unless someone acts.',
  });

export type Outlook = z.infer<typeof outlookSchema>;

const readinessIssueSchema = z.object({
  kind: z.enum(['schedule-gap', 'unreachable-recipient', 'unusable-channel', 'critical-unrouted']),
  summary: z.string(),
  fix: z.string(),
  path: z.string().describe('The console page where it is mended.'),
});

export type ReadinessIssue = z.infer<typeof readinessIssueSchema>;

export const readinessSchema = z
  .object({
    until: timestampSchema.describe('The end of the time that was looked at: 24 hours from now.'),
    issues: z.array(readinessIssueSchema),
  })
  .meta({ id: 'Readiness' });

export type Readiness = z.infer<typeof readinessSchema>;
