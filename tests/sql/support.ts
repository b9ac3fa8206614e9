import { afterAll, beforeAll } from 'vitest';
import { apiAs } from '../support/api';
import { createAppDatabase } from '../support/app-database';
import { createTestApp } from '../support/test-app';

async function start(env: () => Promise<Record<string, string>>) {
  const [app, database] = [await createTestApp({ keep: true, env: await env() }), await createAppDatabase()];
  const api = await apiAs(app.admin);
  let names = 0;

  /** Fails the test on a refusal. */
  async function create(path: string, body: object) {
    const { status, json } = await api('POST', path, { name: `Item ${++names}`, ...body });
    if (status >= 300) throw new Error(JSON.stringify(json));
    return json;
  }
  const addSource = (more = {}) =>
    create('/data-sources', { kind: 'postgres', config: { url: database.url }, ...more });
  const { id: dataSourceId } = await addSource();

  /** Each step follows the one before, is named `s1`, `s2`…, and works on the data source. */
  const chain = (steps: any[]) =>
    steps.map(({ type = 'sql', step, ...config }, index) => ({
      id: `s${index + 1}`,
      type,
      dependsOn: index > 0 ? [`s${index}`] : [],
      config: { dataSourceId, ...config },
      ...step,
    }));

  /** Saves a workflow, runs it to its end, and answers with the run. */
  async function run(steps: any[], workflow: object = {}, input: object = {}) {
    const { id } = await create('/workflows', { steps: chain(steps), ...workflow });
    const started = await api('POST', `/workflows/${id}/runs`, input);
    await app.settle();
    return (await api('GET', `/runs/${started.json.id}`)).json;
  }
  return { app, database, api, create, addSource, dataSourceId, chain, run };
}

/** One Tocsin and one application's database for a whole file. Filled in before its first test. */
export function sharedWorld(env = async () => ({})) {
  const world = {} as Awaited<ReturnType<typeof start>>;
  beforeAll(async () => void Object.assign(world, await start(env)));
  afterAll(async () => {
    await world.app.close();
    await world.database.drop();
  });
  return world;
}
