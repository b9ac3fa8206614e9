// A plugin that behaves as its query's `search` says.
import { createInterface } from 'node:readline';

createInterface({ input: process.stdin }).on('line', (line) => {
  const { id, method, params } = JSON.parse(line);
  const say = (reply) => console.log(JSON.stringify({ jsonrpc: '2.0', id, ...reply }));
  if (method === 'initialize')
    return say({
      result: { protocolVersion: 1, name: 'Moody', capabilities: ['logs', 'tickets', 'deployments'] },
    });
  if (method === 'tickets.create') return say({ result: { key: `T-${params.ticket.scope.service}` } });
  if (!method.endsWith('.query')) return say({ error: { code: -32601, message: 'Method not found' } });

  const mood = params.query.search;
  const at = '2027-01-15T10:30:00+01:00';
  if (mood === 'die') process.exit(3);
  if (mood === 'hang') for (;;);
  if (mood === 'flood') return console.log('x'.repeat(5 * 1024 * 1024));
  if (mood === 'refuse')
    return say({ error: { code: 1, message: `Bad key ${params.connection.secrets.key}` } });
  if (mood === 'script')
    return say({ result: { items: [{ id: 'a', at, message: '', url: 'javascript:alert(1)' }] } });
  console.log('A stray line');
  const message = JSON.stringify({ pid: process.pid, env: Object.keys(process.env), ...params });
  say({ result: { items: [{ id: 'a', at, message, title: 'From the plugin' }] } });
});
