import { z } from 'zod';
import { enclosuresSchema } from '@/lib/events/enclosures';
import { eventContentSchema } from '@/lib/events/schema';
import { choiceSchema, idSchema, textSchema, timestampSchema } from '@/lib/platform/schema-parts';

/** An incident as it stood when a message about it was planned. */
const incidentSnapshotSchema = z.object({
  number: z.int(),
  status: z.enum(['open', 'acknowledged', 'resolved', 'closed']),
  alertCount: z.int(),
  firingCount: z.int(),
  openedAt: timestampSchema,
  actorName: z.string().optional().describe('Who acknowledged or resolved it, for a message that says so.'),
  note: z
    .string()
    .optional()
    .describe('Why this message is sent, for an update: "Severity rose to critical".'),
});

export type IncidentSnapshot = z.infer<typeof incidentSnapshotSchema>;

export const messageSchema = eventContentSchema
  .extend({
    type: z
      .string()
      .describe(
        'The notice’s own, or `incident.opened`, `.updated`, `.escalated`, `.acknowledged` or `.resolved`.',
      ),
    id: z
      .string()
      .describe('The delivery’s id: the same on every retry, for providers that can deduplicate.'),
    timestamp: timestampSchema,
    traceId: z.string(),
    ...enclosuresSchema.shape,
    incident: incidentSnapshotSchema.extend({ id: idSchema, url: z.string() }).nullable(),
  })
  .meta({ id: 'Message', description: 'One thing to say, before any kind has shaped it.' });

export type Message = z.infer<typeof messageSchema>;

export const DETAIL_LEVELS = ['auto', 'summary', 'detail'] as const;

export const cardOptionsSchema = z
  .strictObject({
    titleTemplate: textSchema(2000).default(''),
    bodyTemplate: textSchema(10_000).default(''),
    detail: choiceSchema(DETAIL_LEVELS).default('auto'),
    showSnippets: z.boolean().default(false),
  })
  .meta({ id: 'CardOptions', description: 'How a channel words its cards, whatever its kind.' });

export type CardOptions = z.output<typeof cardOptionsSchema>;
