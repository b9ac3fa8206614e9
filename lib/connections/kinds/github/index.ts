import { z } from 'zod';
import { listField, secretField, settingsObject, textField, urlField } from '@/lib/channels/kinds/settings';
import { cutText, oneLine } from '@/lib/platform/text';
import type { Item } from '../../schema';
import { addressOf, jsonRequest, readReply, send, type Service } from '../http';
import { ProviderError } from '../provider-error';
import { baseUrlFault, HEADER_TEXT } from '../shared-settings';
import { unrelatedPage } from '../slice';
import {
  type Call,
  type CreatedTicket,
  defineKind,
  type Matcher,
  type ProviderPage,
  type ProviderQuery,
  type TicketDraft,
} from '../types';

const MOST_PER_PAGE = 100;
const MOST_RESULTS = 1000;
const LONGEST_LABEL = 50;

/** People paste the repository's page, or what they clone. */
function adoptRepositoryUrl(given: Record<string, unknown>): Record<string, unknown> {
  const pasted = /^https?:\/\/[^/]+\/([^/]+\/[^/?#]+?)(\.git)?([/?#].*)?$/i.exec(
    String(given.repository).trim(),
  );
  return pasted ? { ...given, repository: pasted[1] } : given;
}

const settings = settingsObject(
  {
    repository: textField({
      label: 'Repository',
      placeholder: 'acme/operations',
      pattern: [/^[\w-]+\/(?!\.+$)[\w.-]+$/, 'Must be an owner and a name, such as acme/operations'],
    }),
    token: secretField({
      label: 'Access token',
      help: 'A fine-grained token that may read and write this repository’s issues.',
      pattern: HEADER_TEXT,
    }),
    labels: listField({ label: 'Labels for new issues', optional: true, max: 20 }),
    url: urlField({
      label: 'API URL',
      help: 'For GitHub Enterprise Server, https://HOST/api/v3.',
      default: 'https://api.github.com',
      secret: false,
      fault: baseUrlFault,
      advanced: true,
    }),
  },
  adoptRepositoryUrl,
);

type GitHubConfig = z.output<typeof settings>;

const refusalSchema = z.object({
  message: z.string(),
  errors: z.array(z.object({ message: z.string(), field: z.string(), code: z.string() }).partial()).catch([]),
});

const GITHUB: Service = {
  name: 'GitHub',
  reason({ json }) {
    const said = refusalSchema.safeParse(json).data;
    const details = said?.errors.map(({ message, field, code }) => message ?? `${field} is ${code}`);
    return said && [said.message, ...(details ?? [])].join(': ');
  },
  advice({ headers }) {
    const reset = new Date(Number(headers['x-ratelimit-reset']) * 1000);
    if (headers['x-ratelimit-remaining'] !== '0' || Number.isNaN(reset.getTime())) return undefined;
    return `The token’s allowance is renewed at ${reset.toISOString()}.`;
  },
};

const timeSchema = z.iso.datetime({ offset: true }).transform((text) => new Date(text).toISOString());

const issueSchema = z.object({
  number: z.int(),
  html_url: z.url({ protocol: /^https?$/ }),
  title: z.string(),
  state: z.enum(['open', 'closed']),
  state_reason: z.string().nullish(),
  assignee: z.object({ login: z.string() }).nullish(),
  labels: z.array(z.object({ name: z.string() })),
  created_at: timeSchema,
  updated_at: timeSchema,
});

const searchSchema = z.object({
  total_count: z.int(),
  incomplete_results: z.boolean(),
  items: z.array(issueSchema),
});

function headersOf({ token }: GitHubConfig): Record<string, string> {
  return {
    accept: 'application/vnd.github+json',
    authorization: `Bearer ${token}`,
    'x-github-api-version': '2022-11-28',
  };
}

/** The search syntax has no dependable escape, so what would end a phrase becomes a space. */
function phraseText(text: string): string {
  return oneLine(text.replace(/["\\]/g, ' '));
}

function labelOf({ name, value }: Matcher): string {
  return cutText(phraseText(`${name}:${value}`.replaceAll(',', ' ')), LONGEST_LABEL).trim();
}

function searchTerms({ repository }: GitHubConfig, query: ProviderQuery<'tickets'>): string {
  const { matchers, search, status = [], from, to } = query;
  const bound = (time?: Date): string => (time ? `${time.toISOString().slice(0, 19)}Z` : '*');
  return [
    `repo:${repository} is:issue`,
    new Set(status).size === 1 && `state:${status[0]}`,
    ...matchers.filter(({ loose }) => !loose).map((matcher) => `label:"${labelOf(matcher)}"`),
    (from || to) && `created:${bound(from)}..${bound(to)}`,
    search && `"${phraseText(search)}"`,
  ]
    .filter(Boolean)
    .join(' ');
}

async function queryIssues(
  call: Call<GitHubConfig>,
  query: ProviderQuery<'tickets'>,
): Promise<ProviderPage<Item<'tickets'>>> {
  const { config } = call;
  const [page, size] = [Number(query.cursor ?? 1), Math.min(query.limit, MOST_PER_PAGE)];
  const url = addressOf(config.url, '/search/issues', {
    q: searchTerms(config, query),
    sort: 'created',
    order: 'desc',
    per_page: String(size),
    page: String(page),
  });
  const found = readReply(
    GITHUB,
    await send(call, { method: 'GET', url, headers: headersOf(config) }),
    searchSchema,
  );
  const items = found.items.map((issue) => ({
    id: `${config.repository}#${issue.number}`,
    key: `${config.repository}#${issue.number}`,
    url: issue.html_url,
    title: issue.title,
    status: issue.state,
    state: issue.state_reason?.replaceAll('_', ' ') ?? issue.state,
    assignee: issue.assignee?.login ?? null,
    labels: issue.labels.map(({ name }) => name),
    createdAt: issue.created_at,
    updatedAt: issue.updated_at,
  }));
  const hasMore = items.length > 0 && page * size < found.total_count;
  const isAtEnd = page * size >= MOST_RESULTS;
  const warnings = [
    ...(found.incomplete_results ? ['GitHub’s search ran out of time, so some issues may be missing.'] : []),
    ...(hasMore && isAtEnd
      ? ['GitHub gives only the first 1,000 results of a search. Narrow the query.']
      : []),
  ];
  return { items, warnings, cursor: hasMore && !isAtEnd ? String(page + 1) : null };
}

/** In a code block, a sender's text mentions nobody and links nowhere. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

async function createIssue(call: Call<GitHubConfig>, draft: TicketDraft): Promise<CreatedTicket> {
  const { config } = call;
  const request = jsonRequest(
    addressOf(config.url, `/repos/${config.repository}/issues`),
    headersOf(config),
    {
      title: draft.title,
      body: `[Open the incident in Tocsin](${draft.incidentUrl})\n\n${fenced(draft.text)}`,
      labels: [...config.labels, ...draft.matchers.map(labelOf)],
    },
  );
  const issue = readReply(
    GITHUB,
    await send(call, request),
    issueSchema.pick({ number: true, html_url: true }),
  );
  return { key: `${config.repository}#${issue.number}`, url: issue.html_url };
}

export const github = defineKind<GitHubConfig>({
  id: 'github',
  name: 'GitHub',
  summary: 'Finds a repository’s issues, and opens one from an incident.',
  scopeHelp: 'The prefixes of issue labels: “service” stands for a label such as service:checkout.',
  settings,
  queries: { tickets: async (call, query) => unrelatedPage(query) ?? queryIssues(call, query) },
  createTicket: createIssue,
  async test(call) {
    const url = addressOf(call.config.url, `/repos/${call.config.repository}`);
    const reply = await send(call, { method: 'GET', url, headers: headersOf(call.config) });
    const repository = readReply(GITHUB, reply, z.object({ full_name: z.string(), has_issues: z.boolean() }));
    if (!repository.has_issues)
      throw new ProviderError(`Issues are switched off in ${repository.full_name}.`);
    return `GitHub answered, and the token can see ${repository.full_name}.`;
  },
});
