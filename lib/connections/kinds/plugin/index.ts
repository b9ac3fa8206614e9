import { z } from 'zod';
import { Redactor } from '@/lib/channels/redaction';
import { oneLine, shorten } from '@/lib/platform/text';
import { CAPABILITIES, ITEM_SCHEMAS, metricDescriptorSchema } from '../../schema';
import { ProviderError } from '../provider-error';
import { type Asked, type Call, defineKind, type Matcher, type ProviderPage, type Queries } from '../types';
import type { Running } from './host';
import { type PluginConfig, settings, unknownPluginFault } from './settings';

type PluginCall = Call<PluginConfig>;

const METHOD_NOT_FOUND = -32601;
const LONGEST_CURSOR = 1000;

async function connect({ runtime, config, remainingMs }: PluginCall): Promise<Running> {
  const fault = unknownPluginFault(runtime.settings.plugins, config.plugin);
  if (fault) throw new ProviderError(`${fault}.`);
  const { PluginHost } = await import('./host');
  const host = runtime.shared(`plugin/${config.plugin}`, () => {
    const redactor = new Redactor({ kind: { settings }, config: {}, vault: {} });
    return new PluginHost(runtime, config.plugin, runtime.settings.plugins[config.plugin] ?? [], redactor);
  });
  for (const { value } of config.secrets) host.redactor.conceal(value);
  return host.connect(remainingMs());
}

/** A plugin need not have a method for which there is a `fallback`. */
async function ask<Result>(
  call: PluginCall,
  method: string,
  params: object,
  schema: z.ZodType<Result>,
  fallback?: Result,
): Promise<Result> {
  const byName = (rows: PluginConfig['settings']): object =>
    Object.fromEntries(rows.map(({ name, value }) => [name, value]));
  const { url, settings: plain, secrets } = call.config;
  const connection = { url, settings: byName(plain), secrets: byName(secrets) };
  const plugin = await connect(call);
  const { result, error } = await plugin.request(method, { connection, ...params }, call.remainingMs());
  if (error?.code === METHOD_NOT_FOUND) {
    if (fallback) return fallback;
    throw new ProviderError(`The plugin has no method “${method}”.`);
  }
  if (error) throw new ProviderError(`The plugin answered: ${oneLine(shorten(String(error.message), 2000))}`);
  const read = schema.safeParse(result, { abortEarly: true } as object);
  if (read.success) return read.data;
  const [issue] = read.error.issues;
  const place = ['result', ...(issue?.path ?? [])].join('.');
  throw new ProviderError(`The plugin’s reply breaks the protocol at ${place}: ${issue?.message}.`, false);
}

function labelsOf(matchers: Matcher[]): Record<string, string> {
  return Object.fromEntries(matchers.map(({ name, value }) => [name, value]));
}

function askPage<Result>(
  call: PluginCall,
  method: string,
  { matchers, ...query }: Asked,
  item: z.ZodType<Result>,
  fallback?: ProviderPage<Result>,
): Promise<ProviderPage<Result>> {
  const page = z
    .object({
      // Counted before they are read.
      items: z.array(z.unknown()).max(query.limit, 'More than the limit').pipe(z.array(item)),
      nextCursor: z.string().min(1).max(LONGEST_CURSOR).nullish(),
      warnings: z.array(z.string()).optional(),
    })
    .transform(({ nextCursor, ...rest }): ProviderPage<Result> => ({ ...rest, cursor: nextCursor }));
  const strict = matchers.filter(({ loose }) => !loose);
  const scope = Object.fromEntries(strict.map(({ part, value }) => [part, value]));
  return ask(call, method, { query: { ...query, scope, scopeLabels: labelsOf(strict) } }, page, fallback);
}

const queries = Object.fromEntries(
  CAPABILITIES.map((capability) => [
    capability,
    (call: PluginCall, query: Asked) =>
      askPage<unknown>(call, `${capability}.query`, query, ITEM_SCHEMAS[capability]),
  ]),
) as Queries<PluginCall>;

const createdSchema = z.object({ key: z.string().min(1).max(200), url: ITEM_SCHEMAS.tickets.shape.url });

export const plugin = defineKind<PluginConfig>({
  id: 'plugin',
  name: 'Plugin',
  summary: 'Any other system, through a program that is installed on this server.',
  scopeHelp: 'The names under which the plugin gets each part.',
  settings,
  queries,
  capabilities: (config) => CAPABILITIES.filter((capability) => config.capabilities.includes(capability)),
  discoverMetrics: (call, query) =>
    askPage(call, 'metrics.names', query, metricDescriptorSchema, {
      items: [],
      warnings: ['The plugin does not list its metrics.'],
    }),
  createTicket: (call, { matchers, ...ticket }) =>
    ask(call, 'tickets.create', { ticket: { ...ticket, scopeLabels: labelsOf(matchers) } }, createdSchema),
  async test(call) {
    const { name, capabilities } = (await connect(call)).greeting;
    const offered = `“${name}” provides ${capabilities.join(', ') || 'nothing'}`;
    const missing = call.config.capabilities.filter((capability) => !capabilities.includes(capability));
    if (missing.length > 0) throw new ProviderError(`${offered}, and not ${missing.join(', ')}.`);
    const { message } = await ask(call, 'test', {}, z.object({ message: z.string() }), { message: '' });
    return `${offered}. ${message}`.trim();
  },
});
