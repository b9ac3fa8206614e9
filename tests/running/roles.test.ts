import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '@/bin/ports';
import { findOnPath } from '../support/browser';
import { createTestDatabase } from '../support/database';
import { isHealthy } from '../support/instance';
import {
  expectToDeliver,
  familyOf,
  incidentTitles,
  newPlan,
  PATIENTLY,
  refusal,
  run,
  start,
} from './processes';
import { scratchFolder } from './scratch';

async function externalPlan(options?: { empty: boolean }) {
  const database = await createTestDatabase(options);
  onTestFinished(database.drop);
  const plan = await newPlan();
  return { ...plan, env: { ...plan.env, DATABASE_URL: database.url, TOCSIN_SECRET_KEY: 'k'.repeat(32) } };
}

test('migrate, web and worker run apart on an external database', async () => {
  const plan = await externalPlan({ empty: true });
  expect(await refusal(run('worker', plan.env))).toContain('run `tocsin migrate`');
  const migration = run('migrate', plan.env);
  expect(await migration.ended).toBe(0);
  expect(migration.log()).toContain('Applied 0001_');

  const web = run('web', plan.env);
  await web.until('listening', () => web.log().includes('is ready at'));
  expect((await fetch(`${plan.url}/api/health`)).status).toBe(503);
  const worker = run('worker', plan.env);
  await worker.until('being healthy', () => isHealthy(plan.url));
  await expectToDeliver(plan, 'apart');
  expect(await Promise.all([web.stop(), worker.stop()])).toEqual([0, 0]);
});

test('a request that is under way when the web server is stopped still gets its answer', async () => {
  const plan = await externalPlan();
  const web = run('web', plan.env);
  await web.until('listening', () => web.log().includes('is ready at'));
  const request = http.request(`${plan.url}/api/v1/events`, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${plan.apiKey}`,
      'content-type': 'application/json',
      expect: '100-continue',
    },
  });
  await once(request, 'continue');
  web.child.kill('SIGTERM');
  const refused = () =>
    fetch(`${plan.url}/api/health`).then(
      () => false,
      () => true,
    );
  await expect.poll(refused, PATIENTLY).toBe(true);

  const [response] = await once(request.end(JSON.stringify({ title: 'late', status: 'firing' })), 'response');
  expect(response.resume().statusCode).toBe(202);
  expect(await web.ended).toBe(0);
});

test.skipIf(!findOnPath('redis-server'))('start uses DATABASE_URL and REDIS_URL when given', async () => {
  const port = await freePort();
  const server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], {
    cwd: scratchFolder(),
    stdio: 'ignore',
  });
  const redis = new Redis(port, '127.0.0.1').on('error', () => undefined);
  onTestFinished(() => (redis.disconnect(), void server.kill()));
  await redis.ping();

  const plan = await externalPlan({ empty: true });
  const tocsin = await start(plan, { REDIS_URL: `redis://127.0.0.1:${port}` });
  await expectToDeliver(plan, 'through Redis');
  expect(await incidentTitles(plan)).toEqual(['through Redis']);
  expect(await redis.keys('bull:*')).not.toEqual([]);
  expect(familyOf(tocsin)).toHaveLength(3);
  expect(await tocsin.stop()).toBe(0);
});
