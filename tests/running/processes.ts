import fs from 'node:fs';
import path from 'node:path';
import type { SpawnOptions } from 'node:child_process';
import { expect, onTestFinished } from 'vitest';
import { isHealthy, planInstance } from '../support/instance';
import { type Environment, runTocsin, type TocsinProcess } from '../support/instance-process';
import { familyOfPid, liveProcesses } from '../support/process-table';
import { scratchFolder } from './scratch';

export type Plan = Awaited<ReturnType<typeof planInstance>>;

export const PATIENTLY = { timeout: 40_000, interval: 100 };

export function newPlan(dataFolder = path.join(scratchFolder(), 'data')) {
  return planInstance(dataFolder);
}

export function stopAfterTest(tocsin: TocsinProcess) {
  onTestFinished(async () => void (await tocsin.stop()));
  return tocsin;
}

export function run(command: string, env: Environment, options?: SpawnOptions) {
  return stopAfterTest(runTocsin([command], env, options));
}

export async function untilReady(tocsin: TocsinProcess, { url }: Plan) {
  await tocsin.until('being ready', async () => tocsin.log().includes('is ready at') && isHealthy(url));
  return tocsin;
}

export function start(plan: Plan, env: Environment = {}, options?: SpawnOptions) {
  return untilReady(run('start', { ...plan.env, ...env }, options), plan);
}

/** What a process that refuses to run says. It must be one line, with a failing exit code. */
export async function refusal(tocsin: TocsinProcess) {
  expect(await tocsin.ended, tocsin.log()).toBe(1);
  expect(tocsin.errors()).toMatch(/^.+\.\n$/);
  return tocsin.errors();
}

export function familyOf({ child }: TocsinProcess) {
  return familyOfPid(child.pid);
}

export const PARTS = { 'web server': '/web.js', worker: '/worker.js', database: '/postgres -D' };

export function partOf(tocsin: TocsinProcess, part: keyof typeof PARTS) {
  const found = familyOf(tocsin).find(({ command }) => command.includes(PARTS[part]));
  if (!found) throw new Error(`No ${part} is running.`);
  return found;
}

export function survivorsOf(family: { pid: number }[]) {
  return liveProcesses().filter(({ pid }) => family.some((member) => member.pid === pid));
}

export async function killAll(tocsin: TocsinProcess) {
  for (const { pid } of familyOf(tocsin)) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // It ended in the meantime.
    }
  }
  await tocsin.ended;
}

export async function raiseAlert({ api }: Plan, title: string) {
  expect((await api('POST', '/events', { title, status: 'firing', dedupKey: title })).status).toBe(202);
}

async function listOf({ api }: Plan, route: string): Promise<Record<string, string>[]> {
  return (await (await api('GET', route)).json()).data;
}

export async function incidentTitles(plan: Plan) {
  return (await listOf(plan, '/incidents')).map(({ title }) => title);
}

/** Proves that web, database and worker all work: an alert goes in and its delivery is made. */
export async function expectToDeliver(plan: Plan, name: string) {
  const created = await plan.api('POST', '/channels', { name, kind: 'inbox', config: {} });
  expect(created.status).toBe(201);
  const { id } = await created.json();
  await raiseAlert(plan, name);
  await expect
    .poll(() => listOf(plan, `/deliveries?channelId=${id}&status=delivered`), PATIENTLY)
    .toHaveLength(1);
}

export function modeOf(...segments: string[]) {
  return (fs.statSync(path.join(...segments)).mode & 0o777).toString(8);
}
