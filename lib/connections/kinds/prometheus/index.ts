import { z } from 'zod';
import type { MetricDescriptor } from '../../schema';
import { isProviderError } from '../provider-error';
import { labelFault, labelMatchers, quoted } from '../selectors';
import { contains, slicePage } from '../slice';
import { type Asked, type Call, defineKind, type ProviderPage } from '../types';
import { callApi, graphUrl } from './api';
import { querySeries } from './series';
import { type PrometheusConfig, settings } from './settings';

const metadataSchema = z.record(
  z.string(),
  z.array(z.object({ type: z.string(), help: z.string(), unit: z.string() }).partial()),
);

/** Descriptions are a nicety, and not every compatible server has them. */
async function readMetadata(call: Call<PrometheusConfig>): Promise<z.output<typeof metadataSchema>> {
  try {
    return (await callApi(call, 'GET', '/metadata', {}, metadataSchema)).data;
  } catch (error) {
    if (isProviderError(error)) return {};
    throw error;
  }
}

async function discoverMetrics(
  call: Call<PrometheusConfig>,
  query: Asked,
): Promise<ProviderPage<MetricDescriptor>> {
  const matchers = labelMatchers(query.matchers);
  const parameters = {
    ...(matchers.length > 0 && { 'match[]': `{${matchers.join(',')}}` }),
    ...(query.from && { start: query.from.toISOString() }),
    ...(query.to && { end: query.to.toISOString() }),
  };
  const [names, metadata] = await Promise.all([
    callApi(call, 'GET', '/label/__name__/values', parameters, z.array(z.string()).nullable()),
    readMetadata(call),
  ]);
  const page = slicePage((names.data ?? []).filter((name) => contains(name, query.search)).sort(), query);
  const items = page.items.map((name) => {
    const [about] = [name, name.replace(/_(bucket|sum|count|total)$/, '')]
      .filter((key) => Object.hasOwn(metadata, key))
      .flatMap((key) => metadata[key] ?? []);
    const url = graphUrl(call.config, `{${[`__name__=${quoted(name)}`, ...matchers].join(',')}}`);
    return {
      id: name,
      url,
      name,
      type: about?.type || null,
      help: about?.help || null,
      unit: about?.unit || null,
    };
  });
  return { ...page, items, warnings: names.warnings };
}

export const prometheus = defineKind<PrometheusConfig>({
  id: 'prometheus',
  name: 'Prometheus',
  summary: 'Charts an incident’s metrics. Also for servers with its API, such as Mimir or Thanos.',
  scopeHelp: 'The labels of your series. Many installations name the service in “job”.',
  settings,
  labelFault,
  queries: { metrics: querySeries },
  discoverMetrics,
  async test(call) {
    const vector = z.object({ result: z.array(z.object({ value: z.tuple([z.number(), z.string()]) })) });
    const { data } = await callApi(call, 'POST', '/query', { query: 'count(up)' }, vector);
    const targets = Number(data.result[0]?.value[1] ?? 0);
    return `Prometheus answered. Targets that it scrapes: ${targets}.`;
  },
});
