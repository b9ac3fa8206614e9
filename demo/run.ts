import { createInterface } from 'node:readline';
import { freePort } from '@/bin/ports';
import { startThrowawayPostgres } from '@/bin/postgres/throwaway';
import { messageOf } from '@/lib/platform/errors';
import { newToken } from '@/lib/platform/secrets';
import { INTAKE_PATH } from '@/lib/sources/token';
import { isHealthy } from '@/tests/support/instance';
import { runTocsin } from '@/tests/support/instance-process';
import { ALERTS, webhookBody } from './alerts';
import { makeHistory } from './history';
import { EMAILS } from './people';
import { startStandIns } from './stand-ins';

/** Run last to first. */
const stops: (() => unknown)[] = [];
let ending: Promise<never> | undefined;
const interruption = new AbortController();

async function end(code: number): Promise<never> {
  interruption.abort();
  for (const stop of stops.toReversed()) await stop();
  process.exit(code);
}

function followAnAlert(intakeUrl: string): void {
  let firingSince: Date | undefined;
  createInterface({ input: process.stdin, terminal: false }).on('line', async () => {
    const status = firingSince ? 'resolved' : 'firing';
    const startsAt = firingSince ?? new Date();
    firingSince = firingSince ? undefined : startsAt;
    console.log(`“${ALERTS.live.summary}” is ${status}.`);
    const request = { method: 'POST', body: webhookBody(ALERTS.live, status, startsAt) };
    await fetch(intakeUrl, request).catch((error: unknown) => console.error(messageOf(error)));
  });
}

async function demo(): Promise<void> {
  console.log('Living through a week of sample history...');
  // Listed before it is up, so that an early Ctrl-C stops it too.
  const starting = startThrowawayPostgres();
  stops.push(() =>
    starting.then(
      ({ stop }) => stop(),
      () => undefined,
    ),
  );
  const postgres = await starting;
  const standIns = await startStandIns();
  stops.push(standIns.close);
  const port = process.env.PORT ?? String(await freePort());
  const [url, password] = [`http://127.0.0.1:${port}`, newToken(16)];
  const env = {
    PORT: port,
    DATABASE_URL: postgres.url,
    TOCSIN_SECRET_KEY: newToken(),
    TOCSIN_ADMIN_EMAIL: EMAILS.admin,
    TOCSIN_ADMIN_PASSWORD: password,
    TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32',
    TOCSIN_BASE_URL_TWILIO: `${standIns.url}/twilio`,
    TOCSIN_LOG_LEVEL: 'error',
  };
  interruption.signal.throwIfAborted();
  const history = makeHistory(env, standIns, interruption.signal);
  stops.push(() => Promise.allSettled([history]));
  const token = await history;
  interruption.signal.throwIfAborted();

  const tocsin = runTocsin(['start'], env);
  stops.push(() => tocsin.stop());
  await tocsin.until('being ready', () => tocsin.log().includes('is ready at') && isHealthy(url));
  console.log(`
The demo is at ${url}
  Email     ${EMAILS.admin}
  Password  ${password}
${EMAILS.responder} and ${EMAILS.viewer} have the same password.

All of its data is a sample, and its channels lead to stand-ins on this machine. The one for Teams is failing.
Press Enter to fire an alert, and again to resolve it. Ctrl-C ends the demo and deletes its data.
`);
  standIns.onMessage = (service, status) => console.log(`  The ${service} stand-in answered ${status}.`);
  followAnAlert(`${url}${INTAKE_PATH}/${token}`);
  if ((await tocsin.ended) !== 0) throw new Error(tocsin.log());
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void (ending ??= end(0)));
await demo().catch((error: unknown) => {
  if (!ending) console.error(`The demo failed: ${messageOf(error)}`);
  ending ??= end(1);
});
await (ending ??= end(0));
