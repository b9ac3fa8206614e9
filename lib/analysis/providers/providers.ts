import type { Context } from '@/lib/access/context';
import { writeAudit } from '@/lib/access/audit';
import { type Change, defineResource, type Resource } from '@/lib/access/resource';
import { mergeKeys } from '@/lib/channels/draft';
import { MASK } from '@/lib/channels/masking';
import type { AnalysisProvider } from '@/lib/platform/db/generated/client';
import { sqlOf } from '@/lib/platform/db/sql';
import { invalid } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import type { Runtime } from '@/lib/platform/runtime';
import { maskOf } from '@/lib/sources/secret';
import { PROVIDER_KINDS } from './kinds';
import { providerSchema, type ProviderSettings, providerViewSchema } from './schema';

function settingsOf({ name, kind, active, config, timeoutSeconds }: AnalysisProvider): ProviderSettings {
  return { name, kind, active, config, timeoutSeconds } as ProviderSettings;
}

export function baseUrlOf({ kind, config }: ProviderSettings): string {
  return config.baseUrl || PROVIDER_KINDS[kind].baseUrl;
}

/** The settings with the real key. */
export function openProvider({ secrets }: Runtime, row: AnalysisProvider): ProviderSettings {
  const settings = settingsOf(row);
  const apiKey = row.sealedApiKey
    ? (secrets.open(row.sealedApiKey, `analysis-provider/${row.id}`) as string)
    : undefined;
  return { ...settings, config: { ...settings.config, apiKey } };
}

function refuseKey(message: string): never {
  throw invalid({ field: 'config.apiKey', message });
}

/** The key that `values` stand for. A stored one is never taken to a host that it did not go to before. */
export function resolveKey(
  runtime: Runtime,
  values: ProviderSettings,
  before?: AnalysisProvider,
): string | undefined {
  const { apiKey } = values.config;
  if (!apiKey) return PROVIDER_KINDS[values.kind].needsKey ? refuseKey('Required') : undefined;
  if (!apiKey.includes(MASK)) return apiKey;
  if (!before || apiKey !== settingsOf(before).config.apiKey)
    refuseKey('This masked value is not the stored one. Enter the whole value again');
  if (new URL(baseUrlOf(values)).origin !== new URL(baseUrlOf(settingsOf(before))).origin)
    refuseKey('Enter this again: the address changed, and a saved secret is never sent somewhere new');
  return openProvider(runtime, before).config.apiKey;
}

async function deactivateOthers(
  { id, active, workspaceId }: AnalysisProvider,
  change: Change<AnalysisProvider>,
): Promise<void> {
  if (!active) return;
  const { context, transaction } = change;
  const others = await transaction.analysisProvider.updateManyAndReturn({
    where: { workspaceId, active, id: { not: id } },
    data: { active: false, updatedAt: context.clock.now() },
  });
  const audit = { action: 'analysis-provider.updated', before: { active: true }, after: { active: false } };
  await writeAudit(sqlOf(transaction), context, ...others.map((target) => ({ ...audit, target })));
}

const plain = defineResource({
  noun: 'analysis provider',
  topic: 'analysis-providers',
  table: (db) => db.analysisProvider,
  schema: providerSchema,
  viewSchema: providerViewSchema,
  settings: settingsOf,
  columns(values, { context, id, before }) {
    const key = resolveKey(context, values, before);
    const { model, baseUrl } = values.config;
    return {
      ...values,
      config: { model, baseUrl: baseUrl || undefined, apiKey: key && maskOf(context, key) },
      sealedApiKey: key ? context.secrets.seal(key, `analysis-provider/${id}`) : null,
    };
  },
  afterSave: deactivateOthers,
});

export const analysisProviders: Resource<AnalysisProvider, ProviderSettings> = {
  ...plain,
  /** Merges `config` too, so that changing the model needs no key. A null removes a setting. */
  async update(context: Context, id: string, input: unknown) {
    if (!isRecord(input) || !isRecord(input.config)) return plain.update(context, id, input);
    const { config } = await plain.get(context, id);
    return plain.update(context, id, { ...input, config: mergeKeys(config, input.config) });
  },
};
