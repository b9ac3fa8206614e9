'use server';

import type { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import type { explainSchema } from '@/lib/escalation/schema';
import { explainEvent } from '@/lib/ingest/explain';

export const explainAction = consoleAction
  .inputSchema(checkedByLib<z.input<typeof explainSchema>>())
  .action(({ ctx, parsedInput }) => explainEvent(ctx.context, parsedInput));
