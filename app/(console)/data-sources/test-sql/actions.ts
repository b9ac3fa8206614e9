'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import type { SqlTestInput } from '@/lib/data-sources/script/schema';
import { testSql } from '@/lib/data-sources/script/test-sql';
import { idSchema } from '@/lib/platform/schema-parts';

export const testSqlAction = consoleAction
  .inputSchema(z.object({ id: idSchema, test: checkedByLib<SqlTestInput>() }))
  .action(({ ctx: { context }, parsedInput: { id, test } }) => testSql(context, id, test));
