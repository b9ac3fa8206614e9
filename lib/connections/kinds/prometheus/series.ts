import { z } from 'zod';
import type { Item } from '../../schema';
import { isProviderError, ProviderError } from '../provider-error';
import { labelMatchers, selectorOf } from '../selectors';
import { slicePage, unrelatedPage } from '../slice';
import type { Call, ProviderPage, ProviderQuery, Subject } from '../types';
import { callApi, graphUrl } from './api';
import { metricExpression, narrow, withoutThreshold } from './promql';
import type { PrometheusConfig } from './settings';

type MetricQuery = ProviderQuery<'metrics'>;

const USUAL_POINTS = 120;
const LEAST_STEP_SECONDS = 15;
const LONGEST_RULE = 5000;

const matrixSchema = z.object({
  resultType: z.literal('matrix'),
  // Points are read only for the series of the page. A native histogram has none.
  result: z.array(z.object({ metric: z.record(z.string(), z.string()), values: z.unknown().optional() })),
});

const pointsSchema = z.array(z.tuple([z.number().min(0).max(1e12), z.string()])).default([]);

interface Chart {
  name: string;
  expression(): Promise<string> | string;
  /** Leaves out series with other values for these. */
  about?: Record<string, string>;
}

interface Series extends Omit<Item<'metrics'>, 'points'> {
  values: unknown;
}

/** Prometheus links each alert to a graph of its rule. */
function ruleOf({ url }: Subject): string | undefined {
  const rule = URL.parse(url ?? '')?.searchParams.get('g0.expr');
  return rule && rule.length <= LONGEST_RULE ? rule : undefined;
}

function chartsFor({ charts }: PrometheusConfig, query: MetricQuery, stepSeconds: number): Chart[] {
  const { metric, expression, incident } = query;
  const matchers = labelMatchers(query.matchers, query.labels);
  if (metric)
    return [{ name: metric, expression: () => metricExpression(metric, query, matchers, stepSeconds) }];
  if (expression) return [{ name: expression, expression: () => narrow(expression, matchers) }];

  const rule = incident && ruleOf(incident);
  const isScoped = query.matchers.some(({ loose }) => !loose);
  const usual = charts.length > 0 || rule ? charts : [{ title: 'Targets up', expression: 'up' }];
  return [
    // Not narrowed: an alert's labels come partly from its rule, and its series lack those.
    ...(rule ? [{ name: rule, expression: () => withoutThreshold(rule), about: incident.labels }] : []),
    ...(isScoped ? usual : []).map((chart) => ({
      name: chart.title,
      expression: () => narrow(chart.expression, matchers),
    })),
  ];
}

async function readChart(
  call: Call<PrometheusConfig>,
  { name, about = {}, ...chart }: Chart,
  { from, to }: MetricQuery,
  stepSeconds: number,
): Promise<ProviderPage<Series>> {
  const expression = await chart.expression();
  const range = { start: from.toISOString(), end: to.toISOString(), step: String(stepSeconds) };
  const parameters = { query: expression, ...range, timeout: String(call.timeoutMs / 1000) };
  const { data, warnings } = await callApi(call, 'POST', '/query_range', parameters, matrixSchema);
  const url = graphUrl(call.config, expression, from, to);
  const items = data.result
    .filter(({ metric }) =>
      Object.entries(about).every(([label, value]) => (metric[label] ?? value) === value),
    )
    .map(({ metric, values }) => ({
      id: `${name} ${selectorOf(metric)}`,
      url,
      name,
      labels: metric,
      values,
    }));
  return { items: items.sort((a, b) => (a.id < b.id ? -1 : 1)), warnings };
}

function withPoints({ values, ...series }: Series): Item<'metrics'> {
  const read = pointsSchema.safeParse(values);
  if (!read.success) throw new ProviderError('Prometheus gave points that cannot be read.');
  const points = read.data.map(([seconds, text]) => ({
    at: new Date(Math.round(seconds * 1000)).toISOString(),
    value: Number.isFinite(Number(text)) ? Number(text) : null,
  }));
  return { ...series, points };
}

/** One from each in turn, so that a chart of many series does not push the others off the first page. */
function inTurns(charts: Series[][]): Series[] {
  const placed = charts.flatMap((series) => series.map((one, turn) => ({ one, turn })));
  return placed.sort((a, b) => a.turn - b.turn).map(({ one }) => one);
}

export async function querySeries(
  call: Call<PrometheusConfig>,
  query: MetricQuery,
): Promise<ProviderPage<Item<'metrics'>>> {
  const seconds = (query.to.getTime() - query.from.getTime()) / 1000;
  const step = query.stepSeconds ?? Math.max(LEAST_STEP_SECONDS, Math.ceil(seconds / USUAL_POINTS));
  const charts = chartsFor(call.config, query, step);
  if (charts.length === 0) return unrelatedPage(query) ?? { items: [] };
  const failures: ProviderError[] = [];
  const pages = await Promise.all(
    charts.map((chart) =>
      readChart(call, chart, query, step).catch((error: unknown): ProviderPage<Series> => {
        if (!isProviderError(error)) throw error;
        failures.push(error);
        return { items: [], warnings: [`${chart.name}: ${error.message}`] };
      }),
    ),
  );
  if (failures[0] && failures.length === charts.length) throw failures[0];
  const { items, cursor } = slicePage(inTurns(pages.map((page) => page.items)), query);
  return { items: items.map(withPoints), cursor, warnings: pages.flatMap((page) => page.warnings ?? []) };
}
