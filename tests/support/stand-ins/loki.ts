import { type Answer, type Call, StandIn } from './stand-in';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const MATCHER = new RegExp(String.raw`(\w+)(=~|=)(${STRING})`, 'g');
const QUERY = new RegExp(
  String.raw`^\{(?<selector>\w+=~?${STRING}(?:,\w+=~?${STRING})*)\}` +
    String.raw`(?:\s\|(?<op>[~=]) (?<line>${STRING}))?(?:\s\| (?<labels>\w+=~${STRING}(?: or \w+=~${STRING})*))?$`,
);

const pattern = (source: string, whole = false) => {
  const bare = source.replace(/^\(\?i\)/, '');
  return new RegExp(whole ? `^(?:${bare})$` : bare, bare === source ? '' : 'i');
};

function testsIn(text: string) {
  return [...text.matchAll(MATCHER)].map(([, name, op, literal]) => {
    const value = JSON.parse(literal);
    return (labels: Record<string, string>) =>
      op === '=' ? (labels[name] ?? '') === value : pattern(value, true).test(labels[name] ?? '');
  });
}

/** A multi-tenant Loki that reads selectors, one line filter and one label filter. Its refusals are plain text. */
export class LokiStandIn extends StandIn {
  readonly tenant = 'operations';
  private readonly lines: { at: bigint; text: string; labels: Record<string, string> }[] = [];

  get config() {
    return { url: this.url, tenant: this.tenant };
  }

  add(at: string | Date, text: string, labels: Record<string, string>, nanoseconds = 0) {
    this.lines.push({ at: BigInt(new Date(at).getTime()) * 1_000_000n + BigInt(nanoseconds), text, labels });
  }

  protected answer({ url: { pathname, searchParams }, headers }: Call): Answer {
    if (!headers['x-scope-orgid']) return { status: 401, body: 'no org id\n' };
    const lines = headers['x-scope-orgid'] === this.tenant ? this.lines : [];
    if (pathname === '/loki/api/v1/labels') {
      const data = [...new Set(lines.flatMap(({ labels }) => Object.keys(labels)))].sort();
      return { status: 200, body: { status: 'success', ...(data.length > 0 && { data }) } };
    }
    if (pathname !== '/loki/api/v1/query_range') return { status: 404, body: '404 page not found\n' };

    const { query, start, end, limit = '100' } = Object.fromEntries(searchParams);
    const parts = QUERY.exec(query)?.groups;
    const refuse = (body: string) => ({ status: 400, body });
    if (!parts) return refuse('parse error at line 1, col 1: syntax error');
    const [selector, labelFilter] = [testsIn(parts.selector), testsIn(parts.labels ?? '')];
    if (selector.every((passes) => passes({})))
      return refuse(
        'queries require at least one regexp or equality matcher that does not have an empty-compatible value',
      );
    if (Number(limit) > 5000) return refuse(`max entries limit per query exceeded (${limit} > 5000)`);
    if (BigInt(end) - BigInt(start) > 721n * 3_600_000_000_000n)
      return refuse('the query time range exceeds the limit (limit: 30d1h)');

    const wanted = parts.line && JSON.parse(parts.line);
    const found = lines
      .filter(
        ({ at, labels }) =>
          at >= BigInt(start) && at < BigInt(end) && selector.every((passes) => passes(labels)),
      )
      .filter(
        ({ text }) => !wanted || (parts.op === '=' ? text.includes(wanted) : pattern(wanted).test(text)),
      )
      .filter(({ labels }) => !parts.labels || labelFilter.some((passes) => passes(labels)))
      .sort((a, b) => Number(b.at - a.at))
      .slice(0, Number(limit));
    const result = [...new Set(found.map(({ labels }) => JSON.stringify(labels)))].map((stream) => ({
      stream: JSON.parse(stream),
      values: found
        .filter(({ labels }) => JSON.stringify(labels) === stream)
        .map(({ at, text }) => [`${at}`, text]),
    }));
    return { status: 200, body: { status: 'success', data: { resultType: 'streams', result, stats: {} } } };
  }
}
