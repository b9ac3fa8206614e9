import type { Entry } from './entries';

const CREDENTIALS: Record<string, string> = {
  apiKey: 'Bearer $TOCSIN_API_KEY',
  sourceToken: 'Bearer $SOURCE_TOKEN',
  genieKey: 'GenieKey $SOURCE_TOKEN',
};

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

function placeholder(name: string): string {
  return name.replace(/[A-Z]/g, '_$&').toUpperCase();
}

function bodyOptions({ requestBody }: Entry): string[] {
  const [type, content] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  if (!type) return [];
  const data =
    content?.example === undefined
      ? '--data-binary @FILE'
      : `-d ${quoted(JSON.stringify(content.example, null, 2).replaceAll('\n', '\n  '))}`;
  return [`-H 'Content-Type: ${type}'`, data];
}

/** With capitals in place of what the caller must fill in. */
export function curlFor(entry: Entry, server: string): string {
  const { method, path, parameters = [], security = [{ apiKey: [] }], responses } = entry;
  const query = parameters
    .filter((parameter) => parameter.in === 'query' && parameter.required)
    .map(({ name }) => `${name}=${placeholder(name)}`)
    .join('&');
  const url = `${server}${path?.replace(/\{(\w+)\}/g, (_, name: string) => placeholder(name))}${query && `?${query}`}`;
  const flags = `${method === 'GET' ? '' : `-X ${method} `}${responses[200]?.content?.['text/event-stream'] ? '-N ' : ''}`;
  const credential = CREDENTIALS[Object.keys(security[0] ?? {})[0] ?? ''];
  const authorisation = credential ? [`-H "Authorization: ${credential}"`] : [];
  return [`curl ${flags}${quoted(url)}`, ...authorisation, ...bodyOptions(entry)].join(' \\\n  ');
}
