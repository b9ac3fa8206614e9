import { z } from 'zod';
import { addressOf, readReply, send, type Service } from '../http';
import { gatewayHeaders } from '../shared-settings';
import type { Call } from '../types';
import type { PrometheusConfig } from './settings';

export const PROMETHEUS: Service = {
  name: 'Prometheus',
  reason: ({ json }) => z.object({ error: z.string() }).safeParse(json).data?.error,
};

export async function callApi<Data>(
  call: Call<PrometheusConfig>,
  method: 'GET' | 'POST',
  path: string,
  parameters: Record<string, string>,
  data: z.ZodType<Data>,
): Promise<{ data: Data; warnings: string[] }> {
  const headers = gatewayHeaders(call.config);
  const reply = await send(
    call,
    method === 'GET'
      ? { method, url: addressOf(call.config.url, `/api/v1${path}`, parameters), headers }
      : {
          method,
          url: addressOf(call.config.url, `/api/v1${path}`),
          headers: { ...headers, 'content-type': 'application/x-www-form-urlencoded' },
          body: new URLSearchParams(parameters).toString(),
        },
  );
  const envelope = z.object({
    status: z.literal('success'),
    data,
    warnings: z.array(z.string()).default([]),
  });
  return readReply(PROMETHEUS, reply, envelope);
}

export function graphUrl(config: PrometheusConfig, expression: string, from?: Date, to?: Date): string {
  const seconds = from && to ? Math.ceil((to.getTime() - from.getTime()) / 1000) : 3600;
  return addressOf(config.linkUrl ?? config.url, '/graph', {
    'g0.expr': expression,
    'g0.tab': '0',
    'g0.range_input': `${seconds}s`,
    ...(to && { 'g0.end_input': to.toISOString().slice(0, 19).replace('T', ' ') }),
  });
}
