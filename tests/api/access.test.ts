import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { callApi } from '../support/api';
import { withHeaders } from '../support/outside-next';
import { findOperations, ROUTES } from '../support/routes';
import { ACTION_TWINS, BROWSER_ONLY, CREDENTIAL_ACTIONS, OWN_ACCOUNT_ACTIONS } from './action-cases';
import { type Planned, planFor, type Route } from './plans';
import { type Attempt, type Caller, NOBODY, startWalk, type Walk } from './walk';

type Action = (input: any) => any;

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const STATUS_OF_CODE: Record<string, number> = {
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  invalid: 422,
};
const PUBLIC = ['/api/health', '/api/v1/openapi.json', '/api/config-schema.json'];
const SOME_ID = '00000000-0000-7000-8000-000000000000';

function byRoute({ method, operation }: Route): Attempt {
  return async ({ key }, { target, body }) => {
    const { status, json, response } = await callApi(method, target, body, key);
    if (json !== undefined) return { status, text: JSON.stringify(json) };
    if (operation.answer !== 'text/event-stream') return { status, text: await response.text() };
    await response.body!.cancel();
    return { status, text: '' };
  };
}

async function runAction(action: Action, { session }: Caller, input: unknown) {
  const result = await withHeaders(session, () => action(input));
  // An input that the action's own schema refuses has tried nothing, so it counts as a fault.
  const failed = result?.serverError ?? result?.validationErrors;
  return { status: failed ? (STATUS_OF_CODE[failed.code] ?? 500) : 200, text: JSON.stringify(result ?? '') };
}

async function findActions() {
  const files = ['app', 'components', 'lib'].flatMap((folder) =>
    readdirSync(ROOT + folder, { recursive: true }).map((file) => `${ROOT}${folder}/${file}`),
  );
  const actions: [string, Action][] = [];
  for (const file of files.filter((file) => /\.tsx?$/.test(file))) {
    const position = readFileSync(file, 'utf8').search(/['"]use server['"]/);
    if (position > 0)
      throw new Error(`Move the server action in ${file} to a file of actions, to be walked.`);
    if (position === 0) actions.push(...Object.entries<Action>(await import(file)));
  }
  return actions;
}

async function walkRoutes({ walk, members }: Walk, routes: Route[]) {
  for (const route of routes) {
    await walk(route.name, route.operation, planFor(route), byRoute(route));
    if (route.method === 'GET') continue;
    const { status } = await callApi(
      route.method,
      route.path.replace(/\[\w+\]/g, SOME_ID),
      {},
      members.admin.session,
    );
    expect.soft(status, `${route.name} with a session, which any site could make a browser send`).toBe(401);
  }
}

/** Whatever is not written with `apiRoute` holds its own credential, for which no role can stand in. */
async function walkKeylessRoutes({ members, first, undo }: Walk) {
  const { channel: channelId, delivery: deliveryId } = first.ids;
  const params = { channelId, deliveryId, token: 'x'.repeat(32), path: ['x', 'close'] };
  for (const { path, load } of ROUTES.filter(({ path }) => !PUBLIC.includes(path))) {
    for (const [method, handler] of Object.entries<any>(await load())) {
      if (!/^[A-Z]+$/.test(method) || handler.operation || path.includes('nextauth')) continue;
      for (const { key, session } of [NOBODY, members.operator]) {
        const init = { method, headers: { ...key, ...session }, body: method === 'GET' ? undefined : '{}' };
        const request = new Request(`https://tocsin.example.com${path}`, init);
        const { status } = await withHeaders(init.headers, () =>
          handler(request, { params: Promise.resolve(params) }),
        );
        expect.soft(status >= 300 && status < 500, `${method} ${path} answered ${status}`).toBe(true);
      }
      expect.soft(await undo(), `${method} ${path} must change nothing`).toEqual([]);
    }
  }
}

/** Anyone who is signed in may change their own account, and no row but their own. */
async function walkOwnAccount({ members, stranger, undo }: Walk, name: string, action: Action) {
  const input = OWN_ACCOUNT_ACTIONS[name];
  expect.soft((await runAction(action, NOBODY, input)).status, `${name} as nobody`).toBe(401);
  for (const caller of [members.viewer, members.responder, members.admin, stranger]) {
    const { status, text } = await runAction(action, caller, input);
    expect.soft([200, 422], `${name}: ${text}`).toContain(status);
    const others = (await undo()).filter((row) => !row.includes(caller.userId));
    expect.soft(others, `${name} must change only the caller`).toEqual([]);
  }
}

async function walkActions(walked: Walk, routes: Route[]) {
  const { walk, members, stranger, first, undo } = walked;
  const actions = await findActions();
  const listed = Object.keys({ ...ACTION_TWINS, ...CREDENTIAL_ACTIONS, ...OWN_ACCOUNT_ACTIONS });
  expect
    .soft(
      actions.map(([name]) => name).sort(),
      'Each server action needs one row in tests/api/action-cases.ts',
    )
    .toEqual(listed.sort());

  for (const [name, action] of actions) {
    for (const twin of ACTION_TWINS[name] ?? []) {
      const [routeName, input = ({ id, body }: Planned) => body ?? id] = [twin].flat() as [string, Action?];
      const route = [...routes, ...BROWSER_ONLY].find((route) => route.name === routeName);
      if (!route) throw new Error(`${name} has no twin: the API must have the route ${routeName}.`);
      await walk(`${name} (${routeName})`, route.operation, planFor(route), (caller, request) =>
        runAction(action, caller, input(request)),
      );
    }
    if (name in OWN_ACCOUNT_ACTIONS) await walkOwnAccount(walked, name, action);
    if (!CREDENTIAL_ACTIONS[name]) continue;
    for (const caller of [NOBODY, members.viewer, members.operator, stranger]) {
      const { text } = await runAction(action, caller, CREDENTIAL_ACTIONS[name](first.email));
      expect.soft(text, name).not.toContain('validationErrors');
      const changed = (await undo()).filter((row) => !row.startsWith('public.audit_entries'));
      expect.soft(changed, `${name}, with a wrong credential, must change nothing`).toEqual([]);
    }
  }
}

test('every route and server action, as nobody, each role and another workspace’s admin', async () => {
  const walk = await startWalk();
  const routes = await findOperations();
  expect(routes.length).toBeGreaterThan(100);
  await walkRoutes(walk, routes);
  await walkKeylessRoutes(walk);
  await walkActions(walk, routes);
}, 300_000);
