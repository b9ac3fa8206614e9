import { authorise, type Context } from '@/lib/access/context';
import { parseInput } from '@/lib/platform/errors';
import { resolveConfig } from './config';
import type { Session } from './dialects/types';
import { isDataSourceError } from './errors';
import { connectTo, unseal, type Unsealed } from './open';
import { dataSources } from './resource';
import { connectionDraftSchema, type ConnectionTest, tlsModeOf } from './schema';
import { scratchObstacle } from './scratch';

const TIMEOUT_SECONDS = 10;

const ABOUT = {
  postgres: `SELECT 'PostgreSQL ' || split_part(current_setting('server_version'), ' ', 1), current_setting('is_superuser')`,
  mysql: `SELECT concat(IF(version() LIKE '%MariaDB%', 'MariaDB ', 'MySQL '), substring_index(version(), '-', 1)), 'off'`,
};

async function describe(session: Session, { kind, config }: Unsealed): Promise<Partial<ConnectionTest>> {
  const [server, superuser] = (await session.run(ABOUT[session.dialect.id])).rows[0] ?? [];
  const { encrypted } = session;
  const warnings = [
    kind !== 'scratch' && !encrypted && 'The connection is not encrypted.',
    encrypted &&
      kind !== 'scratch' &&
      !tlsModeOf(config).startsWith('verify') &&
      'The connection is encrypted, but the server’s certificate is not checked. The TLS mode verify-full checks it.',
    superuser === 'on' &&
      'This user is a superuser, so SQL steps can read files and run programs on the database’s machine.',
  ].filter((warning) => warning !== false);
  return { server: server ?? undefined, encrypted, warnings };
}

async function attempt(work: () => Promise<Partial<ConnectionTest>>): Promise<ConnectionTest> {
  const started = performance.now();
  const outcome = await work().catch((error: unknown): Partial<ConnectionTest> => {
    if (!isDataSourceError(error)) throw error;
    const { message: cause, details } = error;
    const fix = details.fix ?? 'Look in the database’s own log.';
    return { success: false, error: `${cause} ${fix}`, diagnosis: { cause, fix } };
  });
  return { success: true, warnings: [], ...outcome, durationMs: Math.round(performance.now() - started) };
}

function test(context: Context, source: Unsealed): Promise<ConnectionTest> {
  return attempt(async () => {
    const session = await connectTo(context, { ...source, statementTimeoutSeconds: TIMEOUT_SECONDS });
    return describe(session, source).finally(() => session.close());
  });
}

export async function testDataSource(context: Context, id: string): Promise<ConnectionTest> {
  return test(context, unseal(context, await dataSources.find(context, id)));
}

export async function testDraft(context: Context, input: unknown): Promise<ConnectionTest> {
  authorise(context, 'admin');
  const { dataSourceId, ...draft } = parseInput(connectionDraftSchema, input);
  const saved = dataSourceId ? await dataSources.find(context, dataSourceId) : undefined;
  const config = resolveConfig(context, draft, saved);
  if (draft.kind === 'scratch' && !saved) {
    return attempt(async () => {
      const obstacle = await scratchObstacle(context);
      if (obstacle) throw obstacle;
      return {};
    });
  }
  const unsaved = {
    id: '',
    name: 'Unsaved data source',
    autoCommit: false,
    statementTimeoutSeconds: TIMEOUT_SECONDS,
  };
  return test(context, { ...(saved ?? unsaved), kind: draft.kind, config });
}
