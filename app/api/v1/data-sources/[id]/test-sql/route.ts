import { apiRoute } from '@/app/api/api-route';
import { sqlTestInputSchema, sqlTestSchema } from '@/lib/data-sources/script/schema';
import { testSql } from '@/lib/data-sources/script/test-sql';

export const POST = apiRoute(
  {
    summary: 'Try a SQL script',
    description: 'Rolls everything back unless `commit` is true. A script that fails gives `success: false`.',
    role: 'admin',
    body: sqlTestInputSchema,
    answer: sqlTestSchema,
  },
  ({ context, params, body }) => testSql(context, params.id, body),
);
