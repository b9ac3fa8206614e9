import { DAY, later, MINUTE } from '@/lib/platform/clock';

export type Answer = [status: number, body?: object | string];

export interface Question {
  url: URL;
  /** The query, or the body if that is a form. */
  form: URLSearchParams;
}

/** The sample team lead's number cannot take texts. */
const LANDLINE = '+14155550199';

function twilio({ form }: Question): Answer {
  if (form.get('To') === LANDLINE) return [400, { code: 21614, message: 'Not a mobile number' }];
  return [201, { sid: `SM${crypto.randomUUID().replaceAll('-', '')}`, status: 'queued', num_segments: '2' }];
}

function prometheus({ url, form }: Question): Answer {
  if (url.pathname.endsWith('/values')) return [200, { status: 'success', data: ['http_errors_total'] }];
  if (url.pathname.endsWith('/query'))
    return [200, { status: 'success', data: { result: [{ value: [0, '2'] }] } }];
  if (url.pathname.endsWith('/metadata')) return [200, { status: 'success', data: {} }];
  const [start = 0, end = 0] = ['start', 'end'].map((name) => Date.parse(form.get(name) ?? '') / 1000);
  const step = Number(form.get('step'));
  const times = Array.from(
    { length: Math.floor((end - start) / step) + 1 },
    (_, index) => start + index * step,
  );
  const result = ['web-1', 'web-2'].map((instance, phase) => ({
    metric: { instance },
    values: times.map((at) => [at, (3 + Math.sin(at / 700 + phase * 2) + Math.sin(at / 130) / 3).toFixed(2)]),
  }));
  return [200, { status: 'success', data: { resultType: 'matrix', result } }];
}

const LOG_LINES = [
  ['error', 'No connection from the pool after 5000 ms'],
  ['warning', 'The pool is exhausted: 20 of 20 connections in use'],
  ['error', 'Request failed with 503 after 5012 ms'],
  ['info', 'Health check passed in 4 ms'],
];

function loki({ url, form }: Question): Answer {
  if (url.pathname.endsWith('/labels')) return [200, { status: 'success', data: ['level', 'service'] }];
  const endMs = Number(form.get('end')?.slice(0, 13)) || Date.now();
  const service = /service="([^"]*)"/.exec(form.get('query') ?? '')?.[1];
  const result = LOG_LINES.map(([level, line], index) => ({
    stream: { service, level },
    values: [[`${endMs - (index + 1) * MINUTE}000000`, `[Sample] ${line}`]],
  }));
  return [200, { status: 'success', data: { resultType: 'streams', result } }];
}

function github({ url }: Question): Answer {
  const link = (number: number): object => ({ number, html_url: `${url.origin}/issues/${number}` });
  if (url.pathname.endsWith('/search/issues')) {
    const at = later(new Date(), -4 * DAY);
    const title = '[Sample] Alert before the connection pool runs out';
    const items = [{ ...link(17), title, state: 'open', labels: [], created_at: at, updated_at: at }];
    return [200, { total_count: 1, incomplete_results: false, items }];
  }
  if (url.pathname.endsWith('/issues')) return [201, link(18)];
  return [200, { full_name: 'example/shop', has_issues: true }];
}

function ollama(): Answer {
  const content = JSON.stringify({
    summary: '[Sample] This is a stand-in’s fixed reply. No model read the incident.',
    recommendations: [{ title: 'Add a provider of your own', detail: 'Its advice would appear here.' }],
  });
  const choices = [{ index: 0, finish_reason: 'stop', message: { role: 'assistant', content } }];
  return [200, { choices, usage: { prompt_tokens: 0, completion_tokens: 0 } }];
}

/** The services that take messages. */
export const MESSENGERS: Record<string, (question: Question) => Answer> = {
  slack: () => [200, 'ok'],
  teams: () => [202],
  discord: () => [200, { id: '1' }],
  twilio,
};

const SERVICES = new Map(Object.entries({ ...MESSENGERS, prometheus, loki, github, ollama }));

export function answer(service: string, question: Question): Answer {
  return SERVICES.get(service)?.(question) ?? [200, 'A sample page'];
}
