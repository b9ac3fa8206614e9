import { z } from 'zod';
import { SEVERITIES } from '@/lib/events/severity';

export const overviewSchema = z.object({
  hasChannel: z.boolean(),
  hasDelivery: z.boolean().describe('Something, if only a test, has been delivered.'),
  hasEvent: z.boolean().describe('An event has come from outside.'),
  counts: z.object({
    open: z.int(),
    acknowledged: z.int(),
    activeBySeverity: z.record(z.enum(SEVERITIES), z.int()).describe('Open and acknowledged incidents.'),
    pausedChannels: z.int(),
    failedDeliveries: z.int().describe('In the last 24 hours.'),
  }),
});

export type Overview = z.infer<typeof overviewSchema>;
