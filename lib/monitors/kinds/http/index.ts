import { STATUS_CODES } from 'node:http';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import type { HttpReply, HttpRequest } from '@/lib/platform/network/types';
import type { CheckResult, MonitorKind } from '../kind';
import { followRedirects } from '../redirects';
import { startTimer } from '../timed';
import { type HttpConfig, httpSettings } from './settings';
import { isAccepted } from './statuses';

const SEARCHED_BYTES = 1024 * 1024;

function withoutQuery(url: string): string {
  const { origin, pathname } = new URL(url);
  return pathname === '/' ? origin : origin + pathname;
}

function requestOf(config: HttpConfig): HttpRequest & { timeoutMs: number } {
  const { method, url, body, username, password, caCertificate, acceptAnyCertificate } = config;
  const headers: Record<string, string> = { accept: '*/*' };
  if (body)
    headers['content-type'] = parseJsonOrUndefined(body) ? 'application/json' : 'text/plain; charset=utf-8';
  if (username ?? password)
    headers.authorization = `Basic ${Buffer.from(`${username ?? ''}:${password ?? ''}`).toString('base64')}`;
  for (const { name, value } of config.headers) headers[name.toLowerCase()] = value;
  return {
    method,
    url,
    headers,
    body,
    timeoutMs: config.timeoutSeconds * 1000,
    maxReplyBytes: (config.keyword ?? config.absentKeyword) ? SEARCHED_BYTES : 0,
    probe: { caCertificate, acceptAnyCertificate },
  };
}

function keywordFault({ keyword, absentKeyword }: HttpConfig, reply: HttpReply): string | undefined {
  const fold = (text: string): string => text.normalize().toLowerCase();
  const page = fold(reply.text);
  if (absentKeyword && page.includes(fold(absentKeyword))) return `the reply contains “${absentKeyword}”`;
  const isMissing = keyword !== undefined && !page.includes(fold(keyword));
  // The part that never came may hold either keyword.
  if (reply.cutShort === 'broke-off' && (isMissing || absentKeyword))
    return 'the reply broke off, or did not end in time';
  if (!isMissing) return undefined;
  const searched = reply.cutShort === 'too-long' ? 'the reply’s first MiB' : 'the reply';
  return `${searched} does not contain “${keyword}”`;
}

function judge(config: HttpConfig, reply: HttpReply & { url?: string }, latencyMs: number): CheckResult {
  const { acceptedStatuses, slowMs = Infinity } = config;
  // Only the host, since a redirect's path may carry a session.
  const from = reply.url && reply.url !== config.url ? ` after a redirect to ${new URL(reply.url).host}` : '';
  const answered = `HTTP ${reply.status} ${STATUS_CODES[reply.status] ?? ''}`.trim() + from;
  const found = (status: CheckResult['status'], rest = ''): CheckResult => ({
    status,
    summary: `${answered}${rest}.`,
    latencyMs,
  });
  if (!isAccepted(reply.status, acceptedStatuses))
    return found('critical', `; expected ${acceptedStatuses.join(', ')}`);
  const fault = keywordFault(config, reply);
  if (fault) return found('critical', `, but ${fault}`);
  return latencyMs > slowMs
    ? found('warning', `, but it took ${latencyMs} ms, more than ${slowMs}`)
    : found('ok');
}

export const http: MonitorKind<HttpConfig> = {
  id: 'http',
  label: 'HTTP',
  description: 'A URL answers with the right status and text.',
  settings: httpSettings,
  defaultIntervalSeconds: 60,
  target: ({ url }) => withoutQuery(url),
  async check({ runtime: { network }, config }) {
    const [request, elapsed] = [requestOf(config), startTimer()];
    const reply = await (config.followRedirects ? followRedirects(network, request) : network.http(request));
    return judge(config, reply, elapsed());
  },
};
