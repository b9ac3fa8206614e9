import { type Answer, type Call, StandIn } from './stand-in';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const CLAUSE = new RegExp(
  String.raw`(\w+) (=|!=|~|>=|<=) (${STRING}|\w+)(?: AND | ORDER BY created DESC$)`,
  'gy',
);

const refusal = (status: number, errorMessages: string[], errors = {}): Answer => ({
  status,
  body: { errorMessages, errors },
});

/** The project OPS, on Jira Cloud or on Data Center. */
export class JiraStandIn extends StandIn {
  readonly token = 'a-token-for-the-jira-stand-in';
  readonly issues: any[] = [];
  /** Whether the project's form for a new issue has the field. */
  hasLabels = true;

  constructor(readonly edition: 'cloud' | 'data-center') {
    super();
  }

  get config() {
    return {
      edition: this.edition,
      url: this.url,
      email: 'robot@example.com',
      token: this.token,
      project: 'ops',
    };
  }

  add(given: object, isDone = false) {
    const number = this.issues.length + 1;
    const created = new Date(Date.UTC(2027, 0, 1, 1, number)).toISOString().replace('Z', '+0100');
    const status = {
      name: isDone ? 'Won’t Do' : 'In Review',
      statusCategory: { key: isDone ? 'done' : 'indeterminate' },
    };
    const fields = { labels: [], assignee: null, status, created, updated: created, ...given };
    this.issues.push({ id: `${10_000 + number}`, key: `OPS-${number}`, fields });
    return `OPS-${number}`;
  }

  private search({ jql, fields = [], maxResults = 50, startAt = 0, nextPageToken }: any): Answer {
    const clauses = [...jql.matchAll(CLAUSE)];
    if (clauses.map(([text]) => text).join('') !== jql) return refusal(400, ['Error in the JQL Query.']);
    const passes = ({ fields: issue }: any, [, name, op, literal]: string[]) => {
      const value = literal.replace(/^"|"$/g, '').replace(/\\(.)/g, '$1');
      if (name === 'project') return value === 'OPS';
      if (name === 'labels') return issue.labels.includes(value);
      if (name === 'statusCategory') return (issue.status.statusCategory.key === 'done') === (op === '=');
      if (name === 'text') return issue.summary.toLowerCase().includes(value.slice(1, -1).toLowerCase());
      return op === '>='
        ? Date.parse(issue.created) >= Number(value)
        : Date.parse(issue.created) <= Number(value);
    };
    const found = this.issues
      .filter((issue) => clauses.every((clause) => passes(issue, clause)))
      .toReversed();
    const start = this.edition === 'cloud' ? Number(atob(nextPageToken ?? '')) : startAt;
    const end = start + Math.min(maxResults, 100);
    const issues = found.slice(start, end).map((issue) => ({
      ...issue,
      fields: Object.fromEntries(fields.map((name: string) => [name, issue.fields[name]])),
    }));
    if (this.edition !== 'cloud')
      return { status: 200, body: { startAt, maxResults, total: found.length, issues } };
    const isLast = end >= found.length;
    return { status: 200, body: { issues, isLast, nextPageToken: isLast ? undefined : btoa(`${end}`) } };
  }

  private create({ fields }: any): Answer {
    const { summary, description, labels } = fields;
    const errors = Object.entries({
      summary:
        (summary.length > 255 || /\n/.test(summary)) && 'Must be one line of less than 255 characters.',
      description:
        (typeof description === 'string') === (this.edition === 'cloud') && 'Is in the wrong format.',
      issuetype: fields.issuetype.name !== 'Task' && 'Specify a valid issue type',
      labels: labels && (!this.hasLabels || labels.join('').includes(' ')) && "Field 'labels' cannot be set.",
    }).filter(([, message]) => message);
    return errors.length > 0
      ? refusal(400, [], Object.fromEntries(errors))
      : { status: 201, body: { key: this.add(fields) } };
  }

  protected answer({ url: { pathname }, headers, body }: Call): Answer {
    const isCloud = this.edition === 'cloud';
    const path = pathname.replace(isCloud ? /^\/rest\/api\/[23]/ : '/rest/api/2', '');
    if (isCloud && path === '/search') return refusal(410, ['The requested API has been removed.']);
    if (
      headers.authorization !==
      (isCloud ? `Basic ${btoa(`robot@example.com:${this.token}`)}` : `Bearer ${this.token}`)
    ) {
      // A search goes on as if nobody had signed in.
      const anonymous = path.startsWith('/search')
        ? { status: 200, body: { issues: [], total: 0 } }
        : { status: 401 };
      return { ...anonymous, headers: { 'x-seraph-loginreason': 'AUTHENTICATED_FAILED' } };
    }
    if (path === (isCloud ? '/search/jql' : '/search')) return this.search(JSON.parse(body));
    if (path === '/issue') return this.create(JSON.parse(body));
    if (path === '/project/OPS')
      return { status: 200, body: { name: 'Operations', issueTypes: [{ name: 'Task' }] } };
    return refusal(404, ['No project could be found.']);
  }
}
