'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { replayDeliveries, retryDelivery } from '@/lib/deliveries/replay';
import type { replaySchema } from '@/lib/deliveries/schema';

export const retryDeliveryAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => retryDelivery(ctx.context, id));

export const replayDeliveriesAction = consoleAction
  .inputSchema(checkedByLib<z.input<typeof replaySchema>>())
  .action(({ ctx, parsedInput }) => replayDeliveries(ctx.context, parsedInput));
