import { MINUTE } from '@/lib/platform/clock';
import { type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
import { AppError, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { newToken, sha256 } from '@/lib/platform/secrets';
import { StartupError } from '@/lib/platform/settings';
import { storedForm } from './api-keys';
import { writeAudit } from './audit';
import { systemActor } from './context';
import { hashNewPassword, weaknessOf } from './password-strength';
import { hashPassword } from './passwords';
import { passwordSchema, setupSchema } from './schema';

export const KEY_CHECK_OWNER = 'installation';

interface FirstAdmin {
  name: string;
  email: string;
  passwordHash: string;
}

/** Several processes may start at once; one sets up and the others wait. */
async function lockInstallation(transaction: DbTransaction): Promise<void> {
  await sqlOf(transaction).execute('LOCK TABLE installation IN EXCLUSIVE MODE');
}

async function install(runtime: Runtime, transaction: DbTransaction): Promise<void> {
  const [createdAt, workspaceId] = [runtime.clock.now(), newId()];
  const sealedKeyCheck = runtime.secrets.seal('tocsin', KEY_CHECK_OWNER);
  await transaction.installation.create({ data: { sealedKeyCheck, createdAt } });
  await transaction.workspace.create({ data: { id: workspaceId, name: 'Default', createdAt } });
  const key = runtime.settings.bootstrapApiKey;
  if (!key) return;
  const target = await transaction.apiKey.create({
    data: {
      id: newId(),
      workspaceId,
      name: 'Bootstrap key',
      role: 'admin',
      operator: true,
      ...storedForm(key, systemActor(workspaceId)),
      createdAt,
    },
  });
  await writeAudit(
    sqlOf(transaction),
    { ...runtime, actor: systemActor(workspaceId) },
    { action: 'api-key.created', target },
  );
}

function checkKey({ secrets }: Runtime, sealedKeyCheck: string): void {
  if (!secrets.adoptKeyOf(sealedKeyCheck, KEY_CHECK_OWNER)) {
    throw new StartupError(
      'The secret key is not the one that this database was encrypted with: set TOCSIN_SECRET_KEY to the original key, or restore the key file in the data folder.',
    );
  }
}

async function createFirstAdmin(
  runtime: Runtime,
  transaction: DbTransaction,
  admin: FirstAdmin,
): Promise<void> {
  const { id: workspaceId } = await transaction.workspace.findFirstOrThrow({ orderBy: { id: 'asc' } });
  const createdAt = runtime.clock.now();
  const target = await transaction.user.create({
    data: {
      id: newId(),
      name: admin.name,
      operator: true,
      email: admin.email.toLowerCase(),
      passwordHash: admin.passwordHash,
      createdAt,
      memberships: { create: { workspaceId, role: 'admin', createdAt } },
    },
  });
  await transaction.installation.updateMany({ data: { setupTokenHash: null } });
  await writeAudit(
    sqlOf(transaction),
    { ...runtime, actor: systemActor(workspaceId) },
    { action: 'user.created', target },
  );
}

async function adminFromSettings({
  email,
  password,
}: {
  email: string;
  password: string;
}): Promise<FirstAdmin> {
  const owner = { email, name: email.toLowerCase() };
  const length = passwordSchema.safeParse(password).error?.issues[0]?.message;
  if (length) throw new StartupError(`TOCSIN_ADMIN_PASSWORD must have ${length.toLowerCase()}.`);
  const weakness = await weaknessOf(password, owner);
  if (weakness) throw new StartupError(`TOCSIN_ADMIN_PASSWORD is too easy to guess: ${weakness}.`);
  return { ...owner, passwordHash: await hashPassword(password) };
}

/** Every process calls this at start: it refuses a wrong key, and makes the first workspace, key and admin. */
export async function prepareInstallation(runtime: Runtime): Promise<void> {
  await runtime.db.$transaction(
    async (transaction) => {
      await lockInstallation(transaction);
      const installation = await transaction.installation.findFirst();
      if (installation) checkKey(runtime, installation.sealedKeyCheck);
      else await install(runtime, transaction);

      const { admin } = runtime.settings;
      if (!admin || (await transaction.user.count()) > 0) return;
      await createFirstAdmin(runtime, transaction, await adminFromSettings(admin));
    },
    { timeout: MINUTE },
  );
}

export async function needsSetup({ db }: Runtime): Promise<boolean> {
  return (await db.user.findFirst({ select: { id: true } })) === null;
}

/** The one-time link that creates the first admin, or nothing once there is one. It replaces any earlier link. */
export async function issueSetupLink(runtime: Runtime): Promise<string | undefined> {
  if (!(await needsSetup(runtime))) return undefined;
  const token = newToken();
  await runtime.db.installation.updateMany({ data: { setupTokenHash: sha256(token) } });
  return `${runtime.settings.publicUrl}/setup?token=${token}`;
}

export async function isSetupToken(db: Pick<Runtime['db'], 'installation'>, token: string): Promise<boolean> {
  return (await db.installation.count({ where: { setupTokenHash: sha256(token.trim()) } })) > 0;
}

export async function completeSetup(runtime: Runtime, input: unknown): Promise<void> {
  const { token, password, ...owner } = parseInput(setupSchema, input);
  const checkLink = async (db: DbTransaction): Promise<void> => {
    if ((await isSetupToken(db, token)) && (await db.user.count()) === 0) return;
    throw new AppError('forbidden', 'This set-up link was already used, or a newer one has replaced it.');
  };
  // Also before the hash, which a stranger must not be able to make Tocsin work out.
  await checkLink(runtime.db);
  const passwordHash = await hashNewPassword(password, owner);
  await runtime.db.$transaction(async (transaction) => {
    await lockInstallation(transaction);
    await checkLink(transaction);
    await createFirstAdmin(runtime, transaction, { ...owner, passwordHash });
  });
}
