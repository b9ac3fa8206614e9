import { expect, onTestFinished } from 'vitest';
import type { Operation } from '@/app/api/operation';
import { hasRole } from '@/lib/access/roles';
import { started } from '../connections/setting';
import { createAppDatabase } from '../support/app-database';
import { startMailServer } from '../support/mail-server';
import { startReceiver } from '../support/receiver';
import { EchoStandIn } from '../support/stand-ins/echo';
import { LanguageModelStandIn } from '../support/stand-ins/language-models';
import { SlackStandIn } from '../support/stand-ins/slack';
import { createTestApp } from '../support/test-app';
import { addCaller, furnish } from './furnish';
import type { Plan, Planned } from './plans';
import { remember } from './remember';

export type Caller = Pick<Awaited<ReturnType<typeof addCaller>>, 'key' | 'session'>;
/** Makes one request as this caller, by a route or a server action. */
export type Attempt = (caller: Caller, request: Planned) => Promise<{ status: number; text: string }>;

export const NOBODY = { key: {}, session: {} } as Caller;
const FIRST_WORD = /Aardvark/i;

/** Two furnished workspaces, and a caller of every standing. */
export async function startWalk() {
  const [receiver, slack, mail, provider] = await Promise.all([
    startReceiver(),
    new SlackStandIn().start(),
    startMailServer(),
    new EchoStandIn().start(),
  ]);
  onTestFinished(async () => void (await Promise.all([slack.close(), mail.close(), provider.close()])));
  const app = await createTestApp({ env: { TOCSIN_BASE_URL_SLACK: slack.url, TOCSIN_RATE_LIMIT: '0' } });
  const database = await createAppDatabase();
  onTestFinished(() => database.drop());
  const services = {
    hookUrl: receiver.url,
    modelUrl: (await started(new LanguageModelStandIn('ollama'))).url,
    issuer: provider.url,
    slackToken: slack.botToken,
    mail,
    databaseUrl: database.url,
  };
  const otherAdmin = await app.otherWorkspace();
  const first = await furnish(app, app.admin, 'Aardvark', services);
  const second = await furnish(app, otherAdmin, 'Badger', services);
  const members = {
    viewer: await addCaller(app.admin, 'Aardvark viewer', 'viewer'),
    responder: await addCaller(app.admin, 'Aardvark responder', 'responder'),
    admin: await addCaller(app.admin, 'Aardvark admin', 'admin'),
    operator: await addCaller(app.admin, 'Aardvark chief', 'admin', true),
  };
  const stranger = await addCaller(otherAdmin, 'Badger admin', 'admin');
  const undo = await remember(app.runtime);
  const sent = () => receiver.hits.length + slack.calls.length + mail.received.length;
  const isFirsts = (text: string) =>
    FIRST_WORD.test(text) || Object.values(first.ids).some((id) => text.includes(id));

  async function walkMembers(
    name: string,
    { role, operator }: Operation,
    requests: Planned[],
    attempt: Attempt,
  ) {
    const may = (standing: string) =>
      standing === 'operator' || (!operator && hasRole(standing as any, role));
    const callers = Object.entries(members);
    const sentBefore = sent();
    expect.soft((await attempt(NOBODY, requests[0])).status, `${name} as nobody`).toBe(401);
    for (const [standing, caller] of callers.filter(([standing]) => !may(standing)))
      expect.soft((await attempt(caller, requests[0])).status, `${name} as ${standing}`).toBe(403);
    expect.soft([await undo(), sent()], `${name}, refused, must do nothing`).toEqual([[], sentBefore]);

    const allowed = callers.filter(([standing]) => may(standing) && (operator || standing !== 'operator'));
    for (const [index, [standing, caller]] of allowed.entries()) {
      for (const request of index === 0 ? requests : requests.slice(0, 1)) {
        const { status, text } = await attempt(caller, request);
        const advice = 'If it needs another request, add one to tests/api/route-cases.ts';
        expect.soft(status, `${name} as ${standing}: ${text.slice(0, 300)}\n${advice}`).toBeLessThan(300);
        if (!name.startsWith('GET')) await undo();
      }
    }
  }

  /** With the stranger's own ids, with the first workspace's, and with each of those alone among their own. */
  function strangersRequests(plan: Plan) {
    const used = JSON.stringify(plan(first.ids, first));
    const swaps = Object.entries(first.ids).filter(([, id]) => used.includes(id));
    const mixes = [second.ids, first.ids, ...swaps.map(([key, id]) => ({ ...second.ids, [key]: id }))];
    const requests = mixes.flatMap((ids) => plan(ids, second));
    return [...new Map(requests.map((request) => [JSON.stringify(request), request])).values()];
  }

  async function walkStranger(name: string, { operator }: Operation, plan: Plan, attempt: Attempt) {
    for (const request of strangersRequests(plan)) {
      const label = `${name} as another workspace’s admin, with ${JSON.stringify(request)}`;
      const sentBefore = sent();
      const { status, text } = await attempt(stranger, request);
      const changed = name.startsWith('GET') ? [] : await undo();
      if (operator) expect.soft(status, label).toBe(403);
      else if (isFirsts(JSON.stringify(request.params))) expect.soft(status, label).toBe(404);
      else expect.soft(status, label).toBeLessThan(500);
      const unasked = text.replace(/[\da-f-]{36}/g, (id) => (JSON.stringify(request).includes(id) ? '' : id));
      expect.soft(isFirsts(unasked) && text, `${label} must see nothing`).toBe(false);
      expect.soft(changed.filter(isFirsts), `${label} must change nothing there`).toEqual([]);
      if (isFirsts(JSON.stringify(request)))
        expect.soft(sent(), `${label} must send nothing`).toBe(sentBefore);
    }
  }

  return {
    app,
    first,
    members,
    stranger,
    undo,
    async walk(name: string, operation: Operation, plan: Plan, attempt: Attempt) {
      await walkMembers(name, operation, plan(first.ids, first), attempt);
      await walkStranger(name, operation, plan, attempt);
    },
  };
}

export type Walk = Awaited<ReturnType<typeof startWalk>>;
