import { authorise, type Context } from '@/lib/access/context';
import type { Analysis } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { isSet, newestFirst, type Page, toPage } from '@/lib/platform/paging';
import { analyse, latestAnalysis } from './analyse';
import { incidentSubject } from './gather';
import { analysisQuerySchema, type AnalysisView, analysisViewSchema } from './schema';

export function toAnalysisView(row: Analysis): AnalysisView {
  return analysisViewSchema.parse({ ...row, createdAt: row.createdAt.toISOString() });
}

export async function listAnalyses(context: Context, input: unknown): Promise<Page<AnalysisView>> {
  const workspaceId = authorise(context, 'viewer');
  const { incidentId, since, fellBack, ...page } = parseInput(analysisQuerySchema, input);
  const where = { workspaceId, incidentId, createdAt: { gte: since }, fallbackReason: isSet(fellBack) };
  return toPage(await context.db.analysis.findMany(newestFirst(page, where)), page, toAnalysisView);
}

export async function getAnalysis(context: Context, id: string): Promise<AnalysisView> {
  const workspaceId = authorise(context, 'viewer');
  const row = isId(id) && (await context.db.analysis.findFirst({ where: { id, workspaceId } }));
  if (!row) throw notFound('analysis');
  return toAnalysisView(row);
}

/** The latest stored one, or else what the local rules say now. Opening a page never asks a provider. */
export async function getIncidentAnalysis(context: Context, name: string): Promise<AnalysisView> {
  const subject = await incidentSubject(context, name);
  const stored = await latestAnalysis(context, subject.incident.id);
  return stored ? toAnalysisView(stored) : analyse(context, { subject, localOnly: true });
}
