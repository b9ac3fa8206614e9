import { randomBytes, randomUUID } from 'node:crypto';
import { startThrowawayPostgres } from '@/bin/postgres/throwaway';
import { queryOnce } from '../support/database-server';
import { startInstance } from '../support/instance';

// The admin and the bootstrap key move on; the old workspace's configuration goes with it, and its timers stop.
const moveToNewWorkspace = (id: string) => `
  INSERT INTO workspaces (id, name, created_at) VALUES ('${id}', 'Default', now());
  DELETE FROM memberships m USING memberships older WHERE older.user_id = m.user_id AND older.created_at < m.created_at;
  DELETE FROM users WHERE NOT operator;
  DELETE FROM single_sign_on;
  UPDATE memberships SET workspace_id = '${id}', role = 'admin';
  UPDATE api_keys SET workspace_id = '${id}' WHERE name = 'Bootstrap key';
  DELETE FROM workspaces WHERE id <> '${id}';
  UPDATE incidents SET due_at = NULL;
  UPDATE alerts SET settle_at = NULL;`;

/** One Tocsin for many tests, since starting one takes longer than most tests do. */
export async function startSharedInstance(admin: { email: string; password: string }) {
  const postgres = await startThrowawayPostgres();
  const env = { DATABASE_URL: postgres.url, TOCSIN_SECRET_KEY: randomBytes(32).toString('hex') };
  const instance = await startInstance({ admin, env });
  return {
    /** Its `stop` leaves an empty workspace for the next test. */
    instance: {
      ...instance,
      stop: async () => void (await queryOnce(postgres.url, moveToNewWorkspace(randomUUID()))),
    },
    async stop() {
      await instance.stop();
      await postgres.stop();
    },
  };
}
