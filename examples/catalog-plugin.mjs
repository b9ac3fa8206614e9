#!/usr/bin/env node
// A plugin that answers `services` queries from a JSON file. docs/plugins.md has the protocol.
//
//   TOCSIN_PLUGIN_CATALOG='["node", "/opt/catalog-plugin.mjs", "/opt/catalog.json"]'

import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';

/**
 * @typedef {{ name: string, teams?: string[], environments?: string[], url?: string }} Service
 * @typedef {{ scope: Record<string, string>, search?: string, limit: number, cursor?: string }} Query
 */

// An argument, and not a setting of the connection: whoever edits that must not choose which file is read.
const file = process.argv[2] ?? new URL('catalog.json', import.meta.url);

/** @returns {Promise<Service[]>} */
async function readServices() {
  return JSON.parse((await readFile(file, 'utf8')).trim()).services;
}

/** @type {(service: Service, query: Query) => boolean} */
function matches({ name, teams = [], environments }, { scope, search = '' }) {
  return (
    name.toLowerCase().includes(search.toLowerCase()) &&
    (!scope.service || name === scope.service) &&
    (!scope.team || teams.includes(scope.team)) &&
    (!scope.environment || !environments || environments.includes(scope.environment))
  );
}

/** @type {Map<string, (params: { query: Query }) => unknown>} */
const methods = new Map(
  Object.entries({
    initialize: () => ({ protocolVersion: 1, name: 'Service catalog', capabilities: ['services'] }),
    ping: () => ({}),
    test: async () => ({ message: `It lists ${(await readServices()).length} services.` }),
    async 'services.query'({ query }) {
      const found = (await readServices()).filter((service) => matches(service, query));
      const start = Number(query.cursor ?? 0);
      const end = start + query.limit;
      return {
        items: found.slice(start, end).map((service) => ({ id: service.name, ...service })),
        nextCursor: end < found.length ? String(end) : null,
      };
    },
  }),
);

/** @type {(method: string, params: { query: Query }) => Promise<object>} */
async function answer(method, params) {
  const run = methods.get(method);
  if (!run) return { error: { code: -32601, message: 'Method not found' } };
  try {
    return { result: await run(params) };
  } catch (error) {
    return { error: { code: -32000, message: error instanceof Error ? error.message : String(error) } };
  }
}

// Replies may come in any order. The process ends by itself when its input does.
createInterface({ input: process.stdin }).on('line', async (line) => {
  const { id, method, params } = JSON.parse(line);
  console.log(JSON.stringify({ jsonrpc: '2.0', id, ...(await answer(method, params)) }));
});
