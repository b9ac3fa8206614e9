import { DEFAULT_THRESHOLD, judgeHost } from '@/lib/host/judge';
import { readHost } from '@/lib/host/read-host';
import { messageOf } from '@/lib/platform/errors';
import { type StepContext, StepError, type StepResult, type StepRunner } from '../step';
import type { ContextConfig, ContextOutput } from './definition';
import { describeContext } from './describe';
import { runQuery } from './queries';

const THRESHOLDS = { cpu: DEFAULT_THRESHOLD, memory: DEFAULT_THRESHOLD, disk: DEFAULT_THRESHOLD };

const READ_MONITORS = `
  SELECT id, name, kind, state, status, left(last_result->>'summary', 200) AS message FROM monitors
  WHERE workspace_id = $1 AND (id = ANY($2::uuid[]) OR $3 IN ('all', state))
  ORDER BY id = ANY($2::uuid[]) DESC, state = 'failing' DESC, name LIMIT 100`;

type Found = Omit<ContextOutput, 'text'>;

function asksForMonitors({ monitors, monitorIds }: ContextConfig): boolean {
  return monitors !== 'none' || monitorIds.length > 0;
}

/** Each part by its name. They fill in `found`. */
function partsOf(config: ContextConfig, step: StepContext, found: Found): [string, () => Promise<void>][] {
  const { host, monitors, monitorIds, queries } = config;
  const parts: ReturnType<typeof partsOf> = queries.map((query) => [
    query.name,
    async () => {
      const entry: Found['queries'][string] = { capability: query.capability, data: [] };
      found.queries[query.name] = entry;
      const { data, problems } = await runQuery(query, step, queries.length);
      entry.data = data;
      found.problems.push(...problems);
    },
  ]);
  async function readMonitors(): Promise<void> {
    found.monitors = await step.sql.query(READ_MONITORS, [step.workspaceId, monitorIds, monitors]);
  }
  async function readThisHost(): Promise<void> {
    found.host = await readHost(step.network, host ?? {});
    const { status, summary } = judgeHost(found.host, THRESHOLDS);
    found.hostCheck = { status, summary };
  }
  if (asksForMonitors(config)) parts.push(['monitors', readMonitors]);
  if (host) parts.push(['host', readThisHost]);
  return parts;
}

async function run(config: ContextConfig, step: StepContext): Promise<StepResult> {
  const found: Found = { host: null, hostCheck: null, monitors: [], queries: {}, problems: [] };
  const parts = partsOf(config, step, found);
  const failures: string[] = [];
  await Promise.all(
    parts.map(([name, gather]) =>
      gather().catch((error: unknown) => failures.push(`${name}: ${messageOf(error)}`)),
    ),
  );
  if (failures.length > 0 && failures.length === parts.length) throw new StepError(failures.sort().join(' '));
  found.problems = [...found.problems, ...failures].sort();
  return { output: { ...found, text: describeContext(found, asksForMonitors(config)) } };
}

export const runner: StepRunner<ContextConfig> = { run, dryRun: run };
