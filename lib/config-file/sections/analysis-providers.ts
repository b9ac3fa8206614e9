import { analysisProviders, resolveKey } from '@/lib/analysis/providers/providers';
import { providerSchema } from '@/lib/analysis/providers/schema';
import type { AnalysisProvider } from '@/lib/platform/db/generated/client';
import { parseInput } from '@/lib/platform/errors';
import { pathsLike } from '../paths';
import { fieldsIn, resourceSection } from '../section';

export const analysisProviderSection = resourceSection<AnalysisProvider>(analysisProviders, {
  key: 'analysisProviders',
  exclusive: 'active',
  secrets: (values) => pathsLike(values, 'config.apiKey'),
  comparable(context, values, stored) {
    const settings = parseInput(providerSchema, values);
    const { model, baseUrl } = settings.config;
    return {
      ...settings,
      config: { model, baseUrl: baseUrl || undefined, apiKey: resolveKey(context, settings, stored?.row) },
    };
  },
  async read({ db, actor: { workspaceId } }) {
    const rows = await db.analysisProvider.findMany({ where: { workspaceId }, orderBy: { id: 'asc' } });
    return rows.map((row) => ({ id: row.id, values: fieldsIn(providerSchema, row), row }));
  },
  update(context, { id }, values) {
    const settings = parseInput(providerSchema, values);
    return analysisProviders.update(context, id, {
      ...settings,
      config: { apiKey: '', baseUrl: '', ...settings.config },
    });
  },
});
