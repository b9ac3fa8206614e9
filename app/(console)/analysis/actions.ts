'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { analyseIncident } from '@/lib/analysis/analyse';
import { analysisProviders } from '@/lib/analysis/providers/providers';
import type { ProviderSettings } from '@/lib/analysis/providers/schema';
import { testProvider } from '@/lib/analysis/providers/test-provider';
import { idSchema } from '@/lib/platform/schema-parts';

export const saveProviderAction = consoleAction
  .inputSchema(z.object({ id: idSchema.optional(), values: checkedByLib<Partial<ProviderSettings>>() }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? analysisProviders.update(context, id, values) : analysisProviders.create(context, values),
  );

export const testProviderAction = consoleAction
  .inputSchema(checkedByLib<Omit<ProviderSettings, 'name'> & { providerId?: string }>())
  .action(({ ctx: { context }, parsedInput }) => testProvider(context, parsedInput));

export const deleteProviderAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => analysisProviders.delete(context, parsedInput));

export const analyseIncidentAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => analyseIncident(context, parsedInput));
