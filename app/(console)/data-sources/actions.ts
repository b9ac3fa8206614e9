'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { dataSources } from '@/lib/data-sources/resource';
import type { connectionDraftSchema, DataSourceSettings } from '@/lib/data-sources/schema';
import { testDraft } from '@/lib/data-sources/test-connection';
import { pollNow } from '@/lib/interface-table/read';
import { idSchema } from '@/lib/platform/schema-parts';

const byId = z.object({ id: idSchema });

export const saveDataSourceAction = consoleAction
  .inputSchema(z.object({ id: idSchema.optional(), values: checkedByLib<DataSourceSettings>() }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? dataSources.update(context, id, values) : dataSources.create(context, values),
  );

export const deleteDataSourceAction = consoleAction
  .inputSchema(byId)
  .action(({ ctx: { context }, parsedInput: { id } }) => dataSources.delete(context, id));

export const testDataSourceAction = consoleAction
  .inputSchema(checkedByLib<z.input<typeof connectionDraftSchema>>())
  .action(({ ctx: { context }, parsedInput }) => testDraft(context, parsedInput));

export const pollInterfaceAction = consoleAction
  .inputSchema(byId)
  .action(({ ctx: { context }, parsedInput: { id } }) => pollNow(context, id));
