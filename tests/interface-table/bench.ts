import { onTestFinished } from 'vitest';
import { createChannel } from '@/lib/channels/manage';
import { dataSources } from '@/lib/data-sources/resource';
import { getInterfaceStatus } from '@/lib/interface-table/read';
import { SECOND } from '@/lib/platform/clock';
import { startMailServer } from '../support/mail-server';
import { createTestApp } from '../support/test-app';

/** An application's database, of either dialect. */
export interface AppDatabase {
  url: string;
  query(text: string, values?: unknown[]): Promise<any[]>;
  connect(): Promise<{ query(text: string): Promise<unknown> }>;
}

let tableCount = 0;

/** A Tocsin that polls a new table of `db` every second. */
export async function serve(db: AppDatabase, settings: object = {}, env?: Record<string, string>) {
  const app = await createTestApp({ env });
  const kind = db.url.startsWith('mysql') ? 'mysql' : 'postgres';
  const { table } = { table: `intf_${++tableCount}`, ...settings };
  const source = await dataSources.create(app.admin, {
    name: 'erp',
    kind,
    config: { url: db.url },
    interface: { table, pollSeconds: 1, allow: ['email', 'slack', 'task'], ...settings },
  });
  const dutyOf = (process: Pick<typeof app, 'duties'>) =>
    process.duties.find(({ name }) => name === 'interface-tables')!;
  await app.settle();
  const rows = (from = table) => db.query(`SELECT * FROM ${from} ORDER BY rec_id`);
  return {
    app,
    source,
    table,
    rows,
    states: async () => (await rows()).map(({ state }) => state).join(''),
    status: () => getInterfaceStatus(app.admin, source.id),
    async insert(...given: Record<string, unknown>[]) {
      for (const row of given) {
        const marks = Object.keys(row).map((_, index) => (kind === 'mysql' ? '?' : `$${index + 1}`));
        await db.query(`INSERT INTO ${table} (${Object.keys(row)}) VALUES (${marks})`, Object.values(row));
      }
    },
    /** A second later, this duty alone runs: nothing is sent. */
    async pollOnly(...processes: Pick<typeof app, 'duties'>[]) {
      app.clock.advance(SECOND);
      await Promise.all(
        (processes.length > 0 ? processes : [app]).map(dutyOf).map(async (duty) => {
          await duty.run();
          await duty.idle!();
        }),
      );
    },
    /** Enough polls to take a row, send it and write back. */
    work: (seconds = 3) => app.pass(seconds * SECOND, SECOND),
    async addSender(from = 'shop@example.com') {
      const server = await startMailServer();
      onTestFinished(async () => void (await server.close()));
      const config = { ...server.account, from, to: 'ops@example.com' };
      const { id } = await createChannel(app.admin, { name: from, kind: 'email', config, filter: null });
      return { ...server, id };
    },
  };
}

export const MAIL = { send_to: 'buyer@example.com', subject: 'Shipped', body: 'It is on its way.' };
