import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import type { SingleSignOnSettings } from './schema';

export const SECRET_OWNER = 'single-sign-on/client-secret';

export type Provider = SingleSignOnSettings & { clientSecret: string };

export interface SignInMethods {
  passwords: boolean;
  /** The provider's label, while it is switched on. */
  singleSignOn: string | undefined;
}

export async function storedSettings(db: DbTransaction): Promise<SingleSignOnSettings | null> {
  const row = await db.singleSignOn.findFirst();
  return row && (row.settings as SingleSignOnSettings);
}

export function allowsPasswords(settings: SingleSignOnSettings | null): boolean {
  return !settings?.enabled || settings.allowPasswords;
}

export async function signInMethods(db: DbTransaction): Promise<SignInMethods> {
  const settings = await storedSettings(db);
  return {
    passwords: allowsPasswords(settings),
    singleSignOn: settings?.enabled ? settings.label : undefined,
  };
}

export async function requirePasswords(db: DbTransaction): Promise<void> {
  if ((await signInMethods(db)).passwords) return;
  throw new AppError('forbidden', 'Passwords are switched off here. Use single sign-on.');
}

/** With its secret, while it is switched on. */
export async function openProvider({ db, secrets }: Runtime): Promise<Provider | undefined> {
  const row = await db.singleSignOn.findFirst();
  const settings = row?.settings as SingleSignOnSettings | undefined;
  if (!row || !settings?.enabled) return undefined;
  return { ...settings, clientSecret: secrets.open(row.sealedClientSecret, SECRET_OWNER) as string };
}
