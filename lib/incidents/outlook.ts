import { authorise, type Context } from '@/lib/access/context';
import type { Outlook } from '@/lib/escalation/schema';
import { notFound } from '@/lib/platform/errors';
import { DryRun } from './dry-run';
import { loadIncidents } from './load';
import { incidentNamed } from './read';

/** Who is next, and when, unless someone acts. */
export async function getOutlook(context: Context, name: string): Promise<Outlook> {
  const workspaceId = authorise(context, 'viewer');
  const row = await context.db.incident.findFirst({
    where: incidentNamed(workspaceId, name),
    select: { id: true },
  });
  if (!row) throw notFound('incident');
  const run = await DryRun.begin(context, workspaceId, context.clock.now());
  for (const incident of await loadIncidents(context.sql, run, [row.id])) run.playOut(incident);
  return { stages: run.stages() };
}
