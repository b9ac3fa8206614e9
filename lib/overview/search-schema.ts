import { z } from 'zod';
import { alertSummarySchema } from '@/lib/alerts/schema';
import { deliveryViewSchema } from '@/lib/deliveries/schema';
import { eventViewSchema } from '@/lib/events/schema';
import { incidentSummarySchema } from '@/lib/incidents/schema';
import { pageSchema } from '@/lib/platform/paging';
import { textSchema } from '@/lib/platform/schema-parts';

export const searchQuerySchema = z.object({
  q: textSchema(512)
    .min(1, 'Required')
    .describe(
      'Part of a title or of a channel’s name, a number such as `#42`, or a whole dedup key, id or trace id.',
    ),
  limit: z.coerce.number().int().min(1).max(50).default(5).describe('The most results of each kind.'),
});

export const searchResultsSchema = z
  .object({
    event: eventViewSchema.nullable().describe('The event whose trace id or id was given.'),
    incidents: pageSchema(incidentSummarySchema),
    alerts: pageSchema(alertSummarySchema),
    deliveries: pageSchema(deliveryViewSchema),
  })
  .meta({ id: 'SearchResults' });

export type SearchResults = z.infer<typeof searchResultsSchema>;
