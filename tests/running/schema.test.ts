import { expect, onTestFinished, test } from 'vitest';
import { schemaChanges } from '@/scripts/schema-changes';
import { createTestDatabase } from '../support/database';
import { queryOnce } from '../support/database-server';

test('the migrations make exactly the Prisma schema', async ({ skip }) => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const changes = await schemaChanges(database.url).catch((error) => {
    skip(error.message.includes('binaries.prisma.sh'), 'Prisma could not download its schema engine');
    throw error;
  });
  expect(changes).toBe('');

  await queryOnce(database.url, 'ALTER TABLE workspaces DROP COLUMN name');
  expect(await schemaChanges(database.url)).toMatch(/ALTER TABLE "workspaces" ADD COLUMN\s+"name"/);
});
