'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { orderPolicies, policies } from '@/lib/escalation/policies';
import type { PolicySettings } from '@/lib/routing/policy-schema';

export const savePolicyAction = consoleAction
  .inputSchema(
    z.object({ id: z.string().optional(), settings: checkedByLib<Omit<PolicySettings, 'position'>>() }),
  )
  .action(({ ctx: { context }, parsedInput: { id, settings } }) =>
    id ? policies.update(context, id, settings) : policies.create(context, settings),
  );

export const deletePolicyAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => policies.delete(ctx.context, id));

export const orderPoliciesAction = consoleAction
  .inputSchema(z.array(z.string()))
  .action(({ ctx, parsedInput: ids }) => orderPolicies(ctx.context, { ids }));
