import { authorise, type Context } from '@/lib/access/context';
import { parseInput } from '@/lib/platform/errors';
import { askProvider } from './ask';
import { analysisProviders, resolveKey } from './providers';
import { providerDraftSchema, type ProviderTest } from './schema';

const SAMPLE = JSON.stringify({
  incident: { title: 'Disk is 95% full on db-1', severity: 'critical', labels: { service: 'orders' } },
  localFindings: [],
});

/** Asks about a sample incident, by the same path as a real analysis, with settings that need not be saved. */
export async function testProvider(context: Context, input: unknown): Promise<ProviderTest> {
  authorise(context, 'admin');
  const { providerId, ...draft } = parseInput(providerDraftSchema, input);
  const saved = providerId ? await analysisProviders.find(context, providerId) : undefined;
  const values = { name: '', ...draft };
  const config = { ...draft.config, apiKey: resolveKey(context, values, saved) };
  const startedAt = context.clock.now().getTime();
  const answer = await askProvider(context.network, { ...values, config }, SAMPLE);
  const durationMs = context.clock.now().getTime() - startedAt;
  return 'error' in answer
    ? { success: false, durationMs, error: answer.error }
    : { success: true, durationMs, summary: answer.advice.summary };
}
