'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { groupingRules, inhibitions } from '@/lib/noise/rules';
import { updateNoiseSettings } from '@/lib/noise/settings';
import { endSilence, previewSilence, silences } from '@/lib/noise/silences';
import { idSchema } from '@/lib/platform/schema-parts';
import type {
  GroupingRuleSettings,
  InhibitionSettings,
  NoiseSettings,
  SilenceSettings,
} from '@/lib/routing/noise-schema';

export const saveSilenceAction = consoleAction
  .inputSchema(z.object({ id: idSchema.optional(), values: checkedByLib<Partial<SilenceSettings>>() }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? silences.update(context, id, values) : silences.create(context, values),
  );

export const previewSilenceAction = consoleAction
  .inputSchema(checkedByLib<Partial<SilenceSettings>>())
  .action(({ ctx: { context }, parsedInput }) => previewSilence(context, parsedInput));

export const endSilenceAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => endSilence(context, parsedInput));

export const deleteSilenceAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => silences.delete(context, parsedInput));

export const saveGroupingRuleAction = consoleAction
  .inputSchema(z.object({ id: idSchema.optional(), values: checkedByLib<GroupingRuleSettings>() }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? groupingRules.update(context, id, values) : groupingRules.create(context, values),
  );

export const deleteGroupingRuleAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => groupingRules.delete(context, parsedInput));

export const saveInhibitionAction = consoleAction
  .inputSchema(z.object({ id: idSchema.optional(), values: checkedByLib<InhibitionSettings>() }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? inhibitions.update(context, id, values) : inhibitions.create(context, values),
  );

export const deleteInhibitionAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => inhibitions.delete(context, parsedInput));

export const updateNoiseSettingsAction = consoleAction
  .inputSchema(checkedByLib<NoiseSettings>())
  .action(({ ctx: { context }, parsedInput }) => updateNoiseSettings(context, parsedInput));
