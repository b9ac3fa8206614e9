import { existsSync } from 'node:fs';
import type { IncidentView } from '@/lib/incidents/schema';
import { SECOND } from '@/lib/platform/clock';
import type { RunDetail, RunStatus } from '@/lib/workflows/schema';
import type { ApiClient } from '../shared/api-client';
import type { Call, Result } from '../shared/command';
import { CommandError, EXIT, type ExitCode } from '../shared/exit-codes';
import { readList } from '../shared/pages';
import { pairsOf, readEvents } from '../shared/read-events';
import { describeRun } from './describe';
import { type Named, named } from './named';

export interface RunFlags {
  event?: string;
  incident?: string;
  var?: string[];
  dryRun?: boolean;
  wait: number;
}

const LONGEST_PAUSE_MS = 2 * SECOND;

const EXIT_FOR_STATUS: Record<RunStatus, ExitCode> = {
  running: EXIT.unavailable,
  blocked: EXIT.ok,
  succeeded: EXIT.ok,
  failed: EXIT.failed,
  cancelled: EXIT.failed,
};

async function eventIn(file: string, call: Call<RunFlags>): Promise<object | undefined> {
  const [event, ...others] = await readEvents({ ...call, args: [], options: { file } });
  if (others.length > 0)
    throw new CommandError(EXIT.invalid, `A run takes one event, and ${file} holds more.`);
  return event;
}

async function incidentIdOf(server: ApiClient, name: string): Promise<string> {
  const path = `/incidents/${encodeURIComponent(name.trim().replace(/^#/, ''))}`;
  return (await server.json<IncidentView>('GET', path)).id;
}

async function start(call: Call<RunFlags>): Promise<RunDetail> {
  const { args, options, terminal } = call;
  const [target = ''] = args;
  if (target === '-' && options.event === '-')
    throw new CommandError(EXIT.invalid, 'Standard input can hold the workflow or the event, but not both.');
  const server = await call.server();
  const request = {
    variables: Object.fromEntries(pairsOf('--var', options.var)),
    event: options.event === undefined ? undefined : await eventIn(options.event, call),
    incidentId: options.incident === undefined ? undefined : await incidentIdOf(server, options.incident),
    dryRun: options.dryRun,
  };
  const { items: saved } = await readList<Named>(server, '/workflows');
  const workflow = named(saved, target);
  if (workflow) return server.json('POST', `/workflows/${workflow.id}/runs`, { body: request });
  if (target !== '-' && !existsSync(target))
    throw new CommandError(
      EXIT.notFound,
      `There is no workflow “${target}” in this workspace, and no such file.`,
    );
  const draft = await (await import('./draft')).draftFrom(target, terminal, server, saved);
  return server.json('POST', '/runs', { body: { ...request, ...draft } });
}

export async function runWorkflow(call: Call<RunFlags>): Promise<Result> {
  const { options, terminal } = call;
  let run = await start(call);
  for (let waitedMs = 0; run.status === 'running' && waitedMs < options.wait * SECOND;) {
    const pauseMs = Math.min(LONGEST_PAUSE_MS, 100 + waitedMs / 4);
    await terminal.wait(pauseMs);
    waitedMs += pauseMs;
    run = await (await call.server()).json<RunDetail>('GET', `/runs/${run.id}`);
  }
  return {
    json: run,
    text: describeRun(run),
    exitCode: options.wait > 0 ? EXIT_FOR_STATUS[run.status] : EXIT.ok,
  };
}
