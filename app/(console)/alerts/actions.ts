'use server';

import { consoleAction } from '@/app/safe-action';
import { actOnAlerts } from '@/lib/alerts/resolve';
import { bulkAlertActionSchema } from '@/lib/alerts/schema';

export const actOnAlertsAction = consoleAction
  .inputSchema(bulkAlertActionSchema)
  .action(({ ctx, parsedInput }) => actOnAlerts(ctx.context, parsedInput));
