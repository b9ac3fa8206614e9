import { type Answer, bearerOf, type Call, StandIn } from './stand-in';

const refusal = (status: number, message: string, errors?: object[]): Answer => ({
  status,
  body: { message, errors },
});

/** One repository's issues, with the limits of GitHub's search and of a new issue. */
export class GitHubStandIn extends StandIn {
  readonly token = 'github_pat_for-the-stand-in';
  readonly repository = 'acme/operations';
  readonly issues: any[] = [];

  get config() {
    return { url: this.url, repository: this.repository, token: this.token };
  }

  add({ labels = [], ...given }: { title: string; labels?: string[]; [more: string]: unknown }) {
    const number = this.issues.length + 1;
    const time = new Date(Date.UTC(2027, 0, 1, 0, number)).toISOString().replace('.000', '');
    const issue = {
      number,
      html_url: `https://github.example.com/${this.repository}/issues/${number}`,
      state: 'open',
      state_reason: null,
      assignee: null,
      labels: labels.map((name) => ({ name })),
      created_at: time,
      updated_at: time,
      ...given,
    };
    this.issues.push(issue);
    return issue;
  }

  private search(parameters: URLSearchParams): Answer {
    const terms = [...parameters.get('q')!.matchAll(/(?:(\w+):)?(?:"([^"]*)"|(\S+))/g)].map(
      ([, key, quoted, bare]) => [key, quoted ?? bare],
    );
    if (!terms.some(([key]) => key === 'is'))
      return refusal(422, "Query must include 'is:issue' or 'is:pull-request'");
    if (terms.some(([key, value]) => key === 'repo' && value !== this.repository))
      return refusal(422, 'Validation Failed', [
        { message: 'The listed users and repositories cannot be searched' },
      ]);
    const [size, page] = [
      Math.min(Number(parameters.get('per_page') ?? 30), 100),
      Number(parameters.get('page') ?? 1),
    ];
    if ((page - 1) * size >= 1000) return refusal(422, 'Only the first 1000 search results are available');
    const passes = (issue: any, [key, value]: string[]) => {
      if (key === 'label') return issue.labels.some(({ name }: any) => name === value);
      if (key === 'state') return issue.state === value;
      if (key !== 'created') return key || issue.title.toLowerCase().includes(value.toLowerCase());
      const [from, to] = value.split('..');
      return (from === '*' || issue.created_at >= from) && (to === '*' || issue.created_at <= to);
    };
    const found = this.issues.filter((issue) => terms.every((term) => passes(issue, term))).toReversed();
    const items = found.slice(0, 1000).slice((page - 1) * size, page * size);
    return { status: 200, body: { total_count: found.length, incomplete_results: false, items } };
  }

  protected answer(call: Call): Answer {
    const { method, url, headers, body } = call;
    if (!headers['user-agent'])
      return { status: 403, body: 'Please make sure your request has a User-Agent header' };
    if (bearerOf(call) !== this.token) return refusal(401, 'Bad credentials');
    if (url.pathname === '/search/issues') return this.search(url.searchParams);
    if (url.pathname === `/repos/${this.repository}`)
      return { status: 200, body: { full_name: this.repository, has_issues: true } };
    if (method !== 'POST' || url.pathname !== `/repos/${this.repository}/issues`)
      return refusal(404, 'Not Found');
    const issue = JSON.parse(body);
    const field = Object.entries({
      title: !issue.title || issue.title.length > 256,
      body: issue.body.length > 65_536,
      labels: issue.labels.some((name: string) => name.length > 50),
    }).find(([, isBad]) => isBad)?.[0];
    return field
      ? refusal(422, 'Validation Failed', [{ field, code: 'invalid' }])
      : { status: 201, body: this.add(issue) };
  }
}
