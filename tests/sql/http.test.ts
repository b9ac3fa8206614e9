import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { startReceiver } from '../support/receiver';
import { sharedWorld } from './support';

const world = sharedWorld();
const JSON_TYPE = { 'content-type': 'application/json' };
const type = 'sql-http';
const asks = (...lines: string[]) => `SELECT concat_ws(E'\\n', ${lines.join(', ')}) AS _http_request_`;
const get = (url: string) => asks(`'url : ${url}'`);

beforeAll(() => world.database.query('CREATE TABLE orders (id bigint PRIMARY KEY, customer text)'));

test('a paged API is read into a table, with a token that is fetched first and never shown', async () => {
  const [key, token] = ['stored/key+1 é', 'fetched-token-123'];
  const api = await startReceiver();
  api.reply = ({ url, headers, raw }) => {
    if (url === '/hook/token')
      return new URLSearchParams(raw).get('key') === key
        ? [200, JSON.stringify({ token }), JSON_TYPE]
        : [403];
    if (headers.authorization !== `Bearer ${token}`) return [401];
    const page = Number(new URL(url, api.url).searchParams.get('page'));
    const next = page < 3 ? { 'X-Next': `${api.url}?page=${page + 1}&token=${token}` } : {};
    return [200, `[{"id": 900719925474099${page}, "customer": "Д'${page}"}]`, { ...JSON_TYPE, ...next }];
  };
  const bearer = "'header : Authorization=Bearer ' || #[@@GetGlobalVarForHTTPCmd(Token)]#";
  const run = await world.run(
    [
      {
        type,
        sql: asks(
          `'url : ${api.url}/token'`,
          "'method : post'",
          "'field : key=' || #[@@GetGlobalVarForHTTPCmd(key)]#",
        ),
        replySql: "SELECT #[@@HTTPResponseBody]#::json ->> 'token' AS _secret_Token_",
      },
      {
        type,
        sql: asks(`'url : ${api.url}'`, "'field : page=1'", bearer),
        replySql: `
          INSERT INTO orders SELECT * FROM json_populate_recordset(NULL::orders, #[@@HTTPResponseBody]#);
          COMMIT;
          ${asks("'url : ' || #[@@GetHTTPResponseHeader(x-next)]#", bearer)}
          WHERE #[@@GetHTTPResponseHeader()]#::jsonb ? 'x-next'`,
      },
    ],
    { secrets: { key } },
  );
  expect(run.error).toBeNull();
  expect(await world.database.query('SELECT * FROM orders ORDER BY id')).toEqual(
    [1, 2, 3].map((page) => ({ id: `900719925474099${page}`, customer: `Д'${page}` })),
  );
  expect(run.steps[1].output).toMatchObject({ rounds: 3, status: 200, warnings: [] });
  expect(run.steps[1].output.requests[2].url).toBe(`${api.url}?page=3&token=****`);
  expect(JSON.stringify(run)).not.toMatch(/fetched-token|stored\/key/);
});

test('_body_ is posted as it is, and no row asks for nothing', async () => {
  const api = await startReceiver();
  const sql = `${asks(`'url : ${api.url}'`, "'method:POST'")}, '{"n": 1.10}' AS _body_`;
  const run = await world.run([
    { type, sql },
    { type, sql: `${sql} WHERE false` },
  ]);
  expect(run.status).toBe('succeeded');
  expect(api.hits).toMatchObject([{ method: 'POST', raw: '{"n": 1.10}', headers: JSON_TYPE }]);
});

test('a download becomes a file, which this run can post and another cannot', async () => {
  const api = await startReceiver();
  const content = Buffer.from([0, 255, 128, 13, 10]);
  const headers = {
    'content-type': 'application/pdf',
    'content-disposition': 'attachment; filename="../bill.pdf"',
  };
  api.reply = ({ method }) => (method === 'GET' ? [200, content, headers] : [200]);
  const post = (id: string) =>
    asks(`'url : ${api.url}'`, "'method : post'", "'field : a=b'", `'file : bill=' || ${id}`);
  const run = await world.run([
    {
      type,
      sql: get(api.url),
      replySql: `${post('#[@@HTTPResponseBody]#')} WHERE #[@@HTTPResponseBody]# <> ''`,
    },
  ]);

  const { bytes, headers: sent } = api.hits[1];
  const form = await new Response(bytes, { headers: { 'content-type': sent['content-type'] } }).formData();
  expect([form.get('a'), form.get('bill').name]).toEqual(['b', 'bill.pdf']);
  expect(Buffer.from(await form.get('bill').arrayBuffer())).toEqual(content);
  for (const id of [run.files[0].id, 'bill.pdf']) {
    const other = await world.run([{ type, sql: post(`'${id}'`) }]);
    expect(other.error).toContain('the id of a file that this run produced');
  }
});

test('an error status fails the step, unless the reply script looks at it', async () => {
  const api = await startReceiver();
  api.reply = () => [503, 'Busy, the-stored-key'];
  const failed = await world.run([{ type, sql: get(api.url), replySql: 'SELECT 1' }], {
    secrets: { key: 'the-stored-key' },
  });
  expect(failed.steps[0]).toMatchObject({
    error: `127.0.0.1:${api.port} answered 503. Busy, ****`,
    output: { status: 503 },
  });
  const handled = await world.run([
    { type, sql: get(api.url), replySql: 'SELECT #[@@HTTPResponseCode]# AS code' },
  ]);
  expect(handled.steps[0].output.rows).toEqual([{ code: '503' }]);
});

test('paging ends at the limit, and a dry run sends nothing', async () => {
  const api = await startReceiver();
  const steps = [{ type, sql: get(api.url), replySql: get(api.url), maxRounds: 2 }];
  const dry = await world.run(steps, {}, { dryRun: true });
  expect(dry.steps[0].output.requests).toEqual([{ method: 'GET', url: api.url, status: null }]);
  expect((await world.run(steps)).error).toContain('asks for more after 2 requests');
  expect(api.hits).toHaveLength(2);
});

test('a reply that breaks off never reaches the script', async () => {
  const server = net.createServer((socket) =>
    socket.once('data', () => socket.end('HTTP/1.1 200 OK\r\nContent-Length: 10\r\n\r\n[1,')),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const run = await world.run([
    { type, sql: get(`http://127.0.0.1:${server.address().port}`), replySql: 'SELECT 1' },
  ]);
  expect(run.error).toContain('broke off');
});

test('a step’s proxy carries its requests, and neither it nor the target escapes the address guard', async () => {
  const [proxy, api, outside] = [
    await startReceiver(),
    await startReceiver(),
    await startReceiver('127.0.0.2'),
  ];
  const through = (host: string, url: string) =>
    world.run([{ type, sql: get(url), proxy: `http://tocsin:{{ secrets.proxy | url_encode }}@${host}` }], {
      secrets: { proxy: 'p@ss:word' },
    });
  expect((await through(`localhost:${proxy.port}`, api.url)).error).toBeNull();
  expect((await through(`127.0.0.2:${outside.port}`, api.url)).error).toContain('private or reserved');
  expect((await through(`127.0.0.1:${proxy.port}`, outside.url)).error).toContain('private or reserved');
  expect(proxy.hits).toMatchObject([
    { url: api.url, headers: { 'proxy-authorization': `Basic ${btoa('tocsin:p@ss:word')}` } },
  ]);
  expect([api.hits, outside.hits]).toEqual([[], []]);
});

test('an https request asks the proxy for a tunnel, and a refusal names the proxy', async () => {
  const [api, tunnels] = [await startReceiver(), []];
  const proxy = http.createServer().on('connect', ({ url }, socket) => {
    tunnels.push(url);
    socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  const host = `127.0.0.1:${proxy.address().port}`;
  const run = await world.run([{ type, sql: get(`https://127.0.0.1:${api.port}`), proxy: `http://${host}` }]);
  expect(tunnels).toEqual([`127.0.0.1:${api.port}`]);
  expect(run.steps[0].error).toBe(`The proxy at ${host} did not pass the request on.`);
});
