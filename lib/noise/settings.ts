import { z } from 'zod';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { parseInput } from '@/lib/platform/errors';
import { type NoiseSettings, noiseSettingsSchema } from '@/lib/routing/noise-schema';
import { reviewAfterChange } from './review';

export async function getNoiseSettings(
  context: Context,
  db: DbTransaction = context.db,
): Promise<NoiseSettings> {
  const { noise } = await db.workspace.findUniqueOrThrow({ where: { id: authorise(context, 'viewer') } });
  return noiseSettingsSchema.parse(noise);
}

export async function updateNoiseSettings(context: Context, input: unknown): Promise<NoiseSettings> {
  const id = authorise(context, 'admin');
  const patch = parseInput(z.looseObject({}), input);
  return configure(context, 'noise-settings', async (transaction) => {
    const before = await getNoiseSettings(context, transaction);
    const after = parseInput(noiseSettingsSchema, { ...before, ...patch });
    await transaction.workspace.update({ where: { id }, data: { noise: after } });
    await reviewAfterChange(after, { context, transaction });
    return { result: after, audit: { action: 'noise-settings.updated', before, after } };
  });
}
