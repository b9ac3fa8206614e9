import { z } from 'zod';
import { ZERO_WIDTH_SPACE } from '@/lib/channels/kinds/escape';
import type { Item } from '../../schema';
import {
  addressOf,
  basicAuthorization,
  jsonRequest,
  readReply,
  type Reply,
  send,
  type Service,
} from '../http';
import { ProviderError } from '../provider-error';
import { unrelatedPage } from '../slice';
import {
  type Call,
  type CreatedTicket,
  defineKind,
  type ProviderPage,
  type ProviderQuery,
  type TicketDraft,
} from '../types';
import { isComponent, jqlOf, labelOf } from './jql';
import { type JiraConfig, settings } from './settings';

const MOST_PER_PAGE = 100;
const FIELDS = ['summary', 'status', 'assignee', 'labels', 'created', 'updated'];

const refusalSchema = z.object({
  errorMessages: z.array(z.string()).default([]),
  errors: z.record(z.string(), z.string()).default({}),
});

const JIRA: Service = {
  name: 'Jira',
  reason({ json }) {
    const { errorMessages = [], errors = {} } = refusalSchema.safeParse(json).data ?? {};
    const aboutFields = Object.entries(errors).map(([field, message]) => `${field}: ${message}`);
    return [...errorMessages, ...aboutFields].join(' ') || undefined;
  },
  advice: ({ status }) => (status === 410 ? 'If this is Jira Cloud, choose that edition.' : undefined),
};

/** Jira writes offsets without a colon. */
const timeSchema = z
  .string()
  .refine((text) => !Number.isNaN(Date.parse(text)))
  .transform((text) => new Date(text).toISOString());

const issuesSchema = z.array(
  z.object({
    key: z.string(),
    fields: z.object({
      summary: z.string(),
      status: z.object({ name: z.string(), statusCategory: z.object({ key: z.string() }) }),
      assignee: z.object({ displayName: z.string().optional() }).nullish(),
      labels: z.array(z.string()).nullish(),
      created: timeSchema,
      updated: timeSchema,
    }),
  }),
);

const cloudPageSchema = z.object({
  issues: issuesSchema,
  nextPageToken: z.string().nullish(),
  isLast: z.boolean().optional(),
});

const dataCenterPageSchema = z.object({ issues: issuesSchema, total: z.int() });

/** Gets, or posts `body`. */
async function callApi(call: Call<JiraConfig>, path: string, body?: object): Promise<Reply> {
  const { edition, url, email = '', token } = call.config;
  const isCloud = edition === 'cloud';
  const address = addressOf(url, `/rest/api/${isCloud ? 3 : 2}${path}`);
  const authorization = isCloud ? basicAuthorization(email, token) : `Bearer ${token}`;
  const headers = { accept: 'application/json', authorization };
  const reply = await send(
    call,
    body ? jsonRequest(address, headers, body) : { method: 'GET', url: address, headers },
  );
  // With bad credentials Jira may answer as to a stranger, for whom there are no issues.
  if (/FAILED|DENIED/.test(reply.headers['x-seraph-loginreason'] ?? ''))
    throw new ProviderError('Jira did not accept the connection’s credentials.');
  return reply;
}

function issueUrl({ url, linkUrl }: JiraConfig, key: string): string {
  return addressOf(linkUrl ?? url, `/browse/${encodeURIComponent(key)}`);
}

async function search(
  call: Call<JiraConfig>,
  query: ProviderQuery<'tickets'>,
): Promise<ProviderPage<z.output<typeof issuesSchema>[number]>> {
  const { edition, project } = call.config;
  const asked = {
    jql: jqlOf(project, query),
    fields: FIELDS,
    maxResults: Math.min(query.limit, MOST_PER_PAGE),
  };
  if (edition === 'cloud') {
    const reply = await callApi(call, '/search/jql', { ...asked, nextPageToken: query.cursor });
    const { issues, nextPageToken, isLast } = readReply(JIRA, reply, cloudPageSchema);
    return { items: issues, cursor: isLast || issues.length === 0 ? null : nextPageToken };
  }
  const startAt = Number(query.cursor ?? 0);
  const { issues, total } = readReply(
    JIRA,
    await callApi(call, '/search', { ...asked, startAt }),
    dataCenterPageSchema,
  );
  const next = startAt + issues.length;
  return { items: issues, cursor: issues.length > 0 && next < total ? String(next) : null };
}

async function queryIssues(
  call: Call<JiraConfig>,
  query: ProviderQuery<'tickets'>,
): Promise<ProviderPage<Item<'tickets'>>> {
  const page = await search(call, query);
  const items = page.items.map(({ key, fields }): Item<'tickets'> => ({
    id: key,
    key,
    url: issueUrl(call.config, key),
    title: fields.summary,
    status: fields.status.statusCategory.key === 'done' ? 'closed' : 'open',
    state: fields.status.name,
    assignee: fields.assignee?.displayName ?? null,
    labels: fields.labels ?? [],
    createdAt: fields.created,
    updatedAt: fields.updated,
  }));
  return { ...page, items };
}

/** Cloud takes a document and Data Center wiki markup. In both, a sender's text stays text. */
function descriptionOf({ edition }: JiraConfig, { text, incidentUrl }: TicketDraft): object | string {
  const label = 'Open the incident in Tocsin';
  if (edition !== 'cloud')
    return `[${label}|${incidentUrl}]\n\n{noformat}\n${text.replace(/\{(?=noformat)/gi, `{${ZERO_WIDTH_SPACE}`)}\n{noformat}`;
  const link = { type: 'text', text: label, marks: [{ type: 'link', attrs: { href: incidentUrl } }] };
  return {
    type: 'doc',
    version: 1,
    content: [
      { type: 'paragraph', content: [link] },
      { type: 'codeBlock', content: [{ type: 'text', text }] },
    ],
  };
}

async function createIssue(call: Call<JiraConfig>, draft: TicketDraft): Promise<CreatedTicket> {
  const { config } = call;
  const needed = {
    project: { key: config.project },
    issuetype: { name: config.issueType },
    summary: draft.title,
    description: descriptionOf(config, draft),
  };
  const wanted = Object.entries({
    labels: [...config.labels, ...draft.matchers.filter((one) => !isComponent(one)).map(labelOf)],
    components: draft.matchers.filter(isComponent).map(({ value }) => ({ name: value })),
  }).filter(([, values]) => values.length > 0);
  const create = (more: typeof wanted): Promise<Reply> =>
    callApi(call, '/issue', { fields: { ...needed, ...Object.fromEntries(more) } });

  let reply = await create(wanted);
  // The project's form may lack these fields, or the component. A ticket without them is better than none.
  const refused = (reply.status === 400 && refusalSchema.safeParse(reply.json).data?.errors) || {};
  const allowed = wanted.filter(([field]) => !(field in refused));
  if (allowed.length < wanted.length) reply = await create(allowed);
  const { key } = readReply(JIRA, reply, z.object({ key: z.string() }));
  return { key, url: issueUrl(config, key) };
}

export const jira = defineKind<JiraConfig>({
  id: 'jira',
  name: 'Jira',
  summary: 'Finds a project’s issues, and creates one from an incident. Cloud or Data Center.',
  scopeHelp:
    'The prefixes of issue labels: “service” stands for a label such as service:checkout. “component” stands for the Components field.',
  settings,
  queries: { tickets: async (call, query) => unrelatedPage(query) ?? queryIssues(call, query) },
  createTicket: createIssue,
  async test(call) {
    const { project, issueType } = call.config;
    const named = z.object({ name: z.string() });
    const reply = await callApi(call, `/project/${project}`);
    const { name, issueTypes } = readReply(JIRA, reply, named.extend({ issueTypes: z.array(named) }));
    const types = issueTypes.map((type) => type.name);
    if (!types.includes(issueType))
      throw new ProviderError(`The project has no issue type “${issueType}”. It has ${types.join(', ')}.`);
    return `Jira answered, and the token can see the project “${name}”.`;
  },
});
