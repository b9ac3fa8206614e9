import fs from 'node:fs';
import path from 'node:path';
import { MIGRATIONS_FOLDER, PACKAGE_ROOT } from '@/bin/package-paths';
import { type Context, systemActor } from '@/lib/access/context';
import { prepareInstallation } from '@/lib/access/installation';
import { applyConfig } from '@/lib/config-file/apply';
import { DAY, later } from '@/lib/platform/clock';
import { createRuntime } from '@/lib/platform/create-runtime';
import { migrate } from '@/lib/platform/db/migrate';
import { newToken } from '@/lib/platform/secrets';
import { readSettings } from '@/lib/platform/settings';
import { findSourceByToken } from '@/lib/sources/token';
import { addPeople } from './people';
import type { StandIns } from './stand-ins';
import { story } from './story';
import { pastClock, timeMachine } from './time-machine';

/** Lives through the past week with the real code, so that no row is made up. Answers with the source's token. */
export async function makeHistory(
  env: Record<string, string> & { DATABASE_URL: string; TOCSIN_ADMIN_PASSWORD: string },
  standIns: StandIns,
  signal: AbortSignal,
): Promise<string> {
  await migrate(env.DATABASE_URL, MIGRATIONS_FOLDER);
  const [now, token, heartbeatToken] = [new Date(), newToken(), newToken()];
  const clock = pastClock(later(now, -7 * DAY));
  const runtime = await createRuntime(readSettings(env), { role: 'demo', clock });
  const machine = timeMachine(runtime, clock);
  try {
    await prepareInstallation(runtime);
    const { id: workspaceId } = await runtime.db.workspace.findFirstOrThrow();
    const context: Context = { ...runtime, actor: { ...systemActor(workspaceId), name: 'Sample history' } };
    await applyConfig(context, {
      file: fs.readFileSync(path.join(PACKAGE_ROOT, 'demo', 'sample.yaml'), 'utf8'),
      variables: {
        STAND_INS: standIns.url,
        MAIL_PORT: String(standIns.mailPort),
        SOURCE_TOKEN: token,
        HEARTBEAT_TOKEN: heartbeatToken,
        TOMORROW: later(now, DAY).toISOString(),
      },
    });
    const source = await findSourceByToken(runtime, token);
    if (!source) throw new Error('The sample configuration has no source.');
    const responder = await addPeople(context, env.TOCSIN_ADMIN_PASSWORD);
    for (const { agoMs, play } of story()) {
      signal.throwIfAborted();
      await machine.runUntil(later(now, -agoMs));
      await play({ context, responder, source, heartbeatToken, standIns });
    }
    await machine.runUntil(new Date());
    return token;
  } finally {
    await machine.stop();
    await runtime.close();
  }
}
