import { expect, test } from 'vitest';
import { completeSetup, issueSetupLink, prepareInstallation } from '@/lib/access/installation';
import { actorForSession } from '@/lib/access/sessions';
import { signInWithPassword } from '@/lib/people/sign-in';
import { createSecrets } from '@/lib/platform/secrets';
import { createTestApp } from '../support/test-app';

const admin = { name: 'Admin', email: 'Admin@Example.com ', password: 'a long enough password' };

test('the set-up link makes one admin, once', async () => {
  const { runtime } = await createTestApp();
  const token = new URL((await issueSetupLink(runtime))!).searchParams.get('token');
  await expect(completeSetup(runtime, { ...admin, token: 'guess' })).rejects.toMatchObject({
    code: 'forbidden',
  });
  const tries = await Promise.allSettled(
    ['a', 'b'].map((name) => completeSetup(runtime, { ...admin, email: `${name}@example.com`, token })),
  );
  expect(tries.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(await issueSetupLink(runtime)).toBeUndefined();
});

test('a session follows the person’s present role, and ends with their membership', async () => {
  const { runtime } = await createTestApp({
    env: { TOCSIN_ADMIN_EMAIL: admin.email, TOCSIN_ADMIN_PASSWORD: admin.password },
  });
  const claims = await signInWithPassword(runtime, admin, { ipAddress: '192.0.2.1' });
  expect(await actorForSession(runtime, claims)).toMatchObject({ role: 'admin' });
  await runtime.db.membership.updateMany({ data: { role: 'viewer' } });
  expect(await actorForSession(runtime, claims)).toMatchObject({ role: 'viewer' });
  await runtime.db.user.updateMany({ data: { operator: false } });
  await runtime.db.membership.deleteMany();
  expect(await actorForSession(runtime, claims)).toBeUndefined();
});

test('a wrong secret key is refused at start', async () => {
  const { runtime } = await createTestApp();
  await expect(prepareInstallation({ ...runtime, secrets: createSecrets('another key') })).rejects.toThrow(
    /TOCSIN_SECRET_KEY/,
  );
});
