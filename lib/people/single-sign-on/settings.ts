import { authoriseOperator, type Context } from '@/lib/access/context';
import { asJson, type DbTransaction } from '@/lib/platform/db/sql';
import { invalid, parseInput } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { changePeople, type PeopleChange } from '../change';
import { confirmIssuer } from './discovery';
import {
  CALLBACK_PATH,
  singleSignOnInputSchema,
  type SingleSignOnSettings,
  type SingleSignOnView,
} from './schema';
import { allowsPasswords, SECRET_OWNER, storedSettings } from './stored';

export async function getSingleSignOn(context: Context): Promise<SingleSignOnView> {
  authoriseOperator(context);
  return {
    redirectUri: context.settings.publicUrl + CALLBACK_PATH,
    settings: await storedSettings(context.db),
  };
}

async function checkGrants(db: DbTransaction, settings: SingleSignOnSettings): Promise<void> {
  const { groupRoles, defaultRole, allowedDomains } = settings;
  if (defaultRole && allowedDomains.length === 0) {
    const message =
      'Required with a default role, which would otherwise go to everyone whom the provider knows';
    throw invalid({ field: 'allowedDomains', message });
  }
  const known = new Set((await db.workspace.findMany({ select: { id: true } })).map(({ id }) => id));
  const grants = groupRoles.map(({ workspaceId }, index) => ({ workspaceId, at: `groupRoles.${index}` }));
  if (defaultRole) grants.push({ workspaceId: defaultRole.workspaceId, at: 'defaultRole' });
  const unknown = grants.find(({ workspaceId }) => !known.has(workspaceId));
  if (unknown) throw invalid({ field: `${unknown.at}.workspaceId`, message: 'There is no such workspace' });
}

async function checkWayBackIn(db: DbTransaction, issuer: string): Promise<void> {
  if (await db.user.findFirst({ where: { operator: true, oidcIssuer: issuer } })) return;
  const message =
    'Keep passwords until an operator has signed in through this provider, which shows that it works';
  throw invalid({ field: 'allowPasswords', message });
}

/** A session that began with a password would otherwise be renewed for ever, without the provider having a say. */
async function endPasswordSessions({ db, recheckAllSessions }: PeopleChange, issuer: string): Promise<void> {
  const where = { OR: [{ oidcIssuer: null }, { oidcIssuer: { not: issuer } }] };
  await db.user.updateMany({ where, data: { sessionEpoch: { increment: 1 } } });
  await recheckAllSessions();
}

/** Replaces the top-level fields that are given. */
export async function updateSingleSignOn(context: Context, input: unknown): Promise<SingleSignOnView> {
  authoriseOperator(context);
  if (!isRecord(input)) throw invalid({ field: '', message: 'The body must be a JSON object.' });
  const earlier = await storedSettings(context.db);
  const { clientSecret, ...settings } = parseInput(singleSignOnInputSchema, { ...earlier, ...input });
  settings.scopes = [...new Set(['openid', ...settings.scopes])];
  // Only a new issuer is asked, so that settings can be changed while the provider is down.
  if (settings.issuer !== earlier?.issuer)
    settings.issuer = await confirmIssuer(context.network, settings.issuer);

  await changePeople(context, async (change) => {
    const { db } = change;
    const before = await storedSettings(db);
    if (!clientSecret && settings.issuer !== before?.issuer) {
      const message = before ? 'Enter it again, since it would go to a new issuer' : 'Required';
      throw invalid({ field: 'clientSecret', message });
    }
    // Passwords can always be had back, even if a workspace that is named here has been deleted.
    if ('groupRoles' in input || 'defaultRole' in input || 'allowedDomains' in input)
      await checkGrants(db, settings);
    if (!allowsPasswords(settings)) await checkWayBackIn(db, settings.issuer);
    if (allowsPasswords(before) && !allowsPasswords(settings))
      await endPasswordSessions(change, settings.issuer);
    const data = { settings: asJson(settings), updatedAt: context.clock.now() };
    if (clientSecret) {
      const update = { ...data, sealedClientSecret: context.secrets.seal(clientSecret, SECRET_OWNER) };
      await db.singleSignOn.upsert({ where: { id: 1 }, create: update, update });
    } else await db.singleSignOn.updateMany({ data });
    await change.record(null, context.actor, {
      action: 'single-sign-on.updated',
      before: before ?? undefined,
      after: clientSecret ? { ...settings, clientSecretChanged: true } : settings,
    });
  });
  return getSingleSignOn(context);
}

/** People keep their accounts and roles, and passwords work again. */
export async function deleteSingleSignOn(context: Context): Promise<void> {
  authoriseOperator(context);
  await changePeople(context, async (change) => {
    const before = await storedSettings(change.db);
    if (!before) return;
    await change.db.singleSignOn.deleteMany();
    // A provider that is rebuilt at the same address gives everyone a new subject.
    await change.db.user.updateMany({ data: { oidcIssuer: null, oidcSubject: null } });
    await change.record(null, context.actor, { action: 'single-sign-on.deleted', before });
  });
}
