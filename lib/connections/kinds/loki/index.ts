import { z } from 'zod';
import { settingsObject, textField, urlField } from '@/lib/channels/kinds/settings';
import { sha256 } from '@/lib/platform/secrets';
import { plural, shorten } from '@/lib/platform/text';
import type { Item } from '../../schema';
import { addressOf, readReply, send, type Service } from '../http';
import { labelFault, selectorOf } from '../selectors';
import { baseUrlFault, GATEWAY_FIELDS, gatewayHeaders, inferAuth } from '../shared-settings';
import { unrelatedPage } from '../slice';
import { type Call, defineKind, type ProviderPage, type ProviderQuery } from '../types';
import { levelOf, logQuery } from './logql';

const LONGEST_LINE = 8000;
/** Lines that share one timestamp cannot be paged by time, so they are fetched together. Loki's own limit is 5,000. */
const MOST_AT_ONE_TIME = 1000;
const QUERY_RANGE = '/loki/api/v1/query_range';

const settings = settingsObject(
  {
    url: urlField({
      label: 'URL',
      placeholder: 'https://loki.example.com',
      help: 'Without /loki/api/v1.',
      secret: false,
      fault: baseUrlFault,
    }),
    ...GATEWAY_FIELDS,
    grafanaUrl: urlField({
      label: 'Grafana URL',
      help: 'Loki has no pages of its own. With this, lines link to Grafana’s Explore.',
      secret: false,
      decidesHost: false,
      fault: baseUrlFault,
      optional: true,
    }),
    grafanaDataSource: textField({
      label: 'Data source UID in Grafana',
      help: 'Needed unless this Loki is Grafana’s default data source.',
      optional: true,
    }),
  },
  inferAuth,
);

type LokiConfig = z.output<typeof settings>;

const LOKI: Service = {
  name: 'Loki',
  reason({ json }) {
    const said = z.object({ error: z.string(), message: z.string() }).partial().safeParse(json).data;
    return said?.error ?? said?.message;
  },
  advice: ({ text }) => (text.includes('no org id') ? 'Give the connection a tenant.' : undefined),
};

const streamsSchema = z.object({
  warnings: z.array(z.string()).default([]),
  data: z.object({
    resultType: z.literal('streams'),
    result: z.array(
      z.object({
        stream: z.record(z.string(), z.string()),
        values: z.array(z.tuple([z.string().regex(/^\d{1,19}$/), z.string()], z.unknown())),
      }),
    ),
  }),
});

interface Line {
  nanoseconds: bigint;
  id: string;
  text: string;
  labels: Record<string, string>;
}

const nanosecondsOf = (time: Date): bigint => BigInt(time.getTime()) * 1_000_000n;

function linkTo(config: LokiConfig, expr: string, { from, to }: ProviderQuery<'logs'>): string {
  const { url, grafanaUrl, grafanaDataSource: uid } = config;
  if (!grafanaUrl)
    return addressOf(url, QUERY_RANGE, { query: expr, start: from.toISOString(), end: to.toISOString() });
  const pane = {
    datasource: uid,
    queries: [{ refId: 'A', expr, datasource: uid && { type: 'loki', uid } }],
    range: { from: String(from.getTime()), to: String(to.getTime()) },
  };
  return addressOf(grafanaUrl, '/explore', { schemaVersion: '1', panes: JSON.stringify({ a: pane }) });
}

/** Newest first, from `start` up to but not including `end`. */
async function readLines(
  call: Call<LokiConfig>,
  query: string,
  [start, end]: [bigint, bigint],
  limit: number,
): Promise<{ lines: Line[]; warnings: string[] }> {
  const parameters = { query, start: `${start}`, end: `${end}`, limit: `${limit}`, direction: 'backward' };
  const url = addressOf(call.config.url, QUERY_RANGE, parameters);
  const reply = await send(call, { method: 'GET', url, headers: gatewayHeaders(call.config) });
  const { data, warnings } = readReply(LOKI, reply, streamsSchema);
  const lines = data.result.flatMap(({ stream: labels, values }) =>
    values.map(([time, text]) => {
      const id = `${time}-${sha256(selectorOf(labels) + text).slice(0, 12)}`;
      return { nanoseconds: BigInt(time), id, text, labels };
    }),
  );
  return {
    lines: lines.sort((a, b) => Number(b.nanoseconds - a.nanoseconds) || (a.id < b.id ? 1 : -1)),
    warnings,
  };
}

/**
 * Loki has no cursor, only an earlier `end`. A page therefore ends where the time changes, and a cursor is the next
 * `end`, with the id to go on after where one timestamp has more lines than a page.
 */
async function readPage(
  call: Call<LokiConfig>,
  logql: string,
  query: ProviderQuery<'logs'>,
): Promise<ProviderPage<Line>> {
  const { limit } = query;
  const [until, afterId] = query.cursor?.split(' ') ?? [];
  const start = nanosecondsOf(query.from);
  let end = until ? BigInt(until) : nanosecondsOf(query.to);
  if (!afterId) {
    const { lines, warnings } = await readLines(call, logql, [start, end], limit + 1);
    const edge = lines[limit]?.nanoseconds;
    if (edge === undefined) return { items: lines, warnings };
    const items = lines.filter(({ nanoseconds }) => nanoseconds > edge);
    end = edge + 1n;
    if (items.length > 0) return { items, warnings, cursor: `${end}` };
  }
  const { lines, warnings } = await readLines(call, logql, [end - 1n, end], MOST_AT_ONE_TIME);
  if (lines.length === MOST_AT_ONE_TIME)
    warnings.push(`Of the lines with one timestamp, only ${MOST_AT_ONE_TIME} can be read. Narrow the query.`);
  const rest = lines.filter(({ id }) => !afterId || id < afterId);
  const earlier = end - 1n > start ? `${end - 1n}` : null;
  return {
    items: rest.slice(0, limit),
    warnings,
    cursor: rest[limit] ? `${end} ${rest[limit - 1]?.id}` : earlier,
  };
}

async function queryLogs(
  call: Call<LokiConfig>,
  query: ProviderQuery<'logs'>,
): Promise<ProviderPage<Item<'logs'>>> {
  const unrelated = !query.expression && !query.labels && unrelatedPage(query);
  if (unrelated) return unrelated;
  const logql = logQuery(query);
  const page = await readPage(call, logql, query);
  const url = linkTo(call.config, logql, query);
  const items = page.items.map(({ id, nanoseconds, text, labels }) => ({
    id,
    url,
    at: new Date(Number(nanoseconds / 1_000_000n)).toISOString(),
    message: shorten(text, LONGEST_LINE),
    level: levelOf(labels),
    labels,
  }));
  return { ...page, items };
}

export const loki = defineKind<LokiConfig>({
  id: 'loki',
  name: 'Loki',
  summary: 'Shows the log lines of an incident’s service.',
  scopeHelp: 'The labels of your streams. Loki 3 names the service in “service_name”.',
  settings,
  labelFault,
  queries: { logs: queryLogs },
  async test(call) {
    const url = addressOf(call.config.url, '/loki/api/v1/labels');
    const reply = await send(call, { method: 'GET', url, headers: gatewayHeaders(call.config) });
    const labels = z.object({ status: z.literal('success'), data: z.array(z.string()).nullish() });
    const names = readReply(LOKI, reply, labels).data ?? [];
    const listed = names.length > 0 ? `: ${shorten(names.join(', '), 300)}` : '';
    return `Loki answered. Its recent streams have ${plural(names.length, 'label')}${listed}.`;
  },
});
