import { authorise, type Context } from '@/lib/access/context';
import { HOUR } from '@/lib/platform/clock';
import type { Analysis } from '@/lib/platform/db/generated/client';
import { asJson } from '@/lib/platform/db/sql';
import { newId } from '@/lib/platform/ids';
import { type Rate, take } from '@/lib/platform/limits/counters';
import { redactText } from '@/lib/sources/redact';
import type { Evidence, Subject } from './evidence';
import { gatherEvidence, incidentSubject } from './gather';
import { askProvider } from './providers/ask';
import { factsFor } from './providers/facts';
import { openProvider } from './providers/providers';
import type { Mask } from './redact';
import { advise } from './rules/advise';
import type { Advice, AnalysisView } from './schema';

/** So that an alert storm does not become a bill. */
export const PROVIDER_RATE: Rate = { name: 'analysis', limit: 120, windowMs: HOUR };

type Outcome = Advice &
  Pick<AnalysisView, 'provider' | 'model' | 'fallbackReason' | 'inputTokens' | 'outputTokens'>;

export interface AnalysisRequest {
  subject: Subject;
  /** The outputs of a workflow's `context` steps. */
  gathered?: object | null;
  /** Hides the secrets that the caller knows of. */
  mask?: Mask;
  /** Asks neither a language model nor a connection. */
  localOnly?: boolean;
}

async function consult(
  context: Context,
  evidence: Evidence,
  { mask = (text) => text, localOnly }: AnalysisRequest,
): Promise<Outcome> {
  const { workspaceId } = context.actor;
  const advice = advise(evidence, context.settings.publicUrl);
  const local = {
    ...advice,
    provider: 'local' as const,
    model: null,
    fallbackReason: null,
    inputTokens: 0,
    outputTokens: 0,
  };
  const row =
    !localOnly && (await context.db.analysisProvider.findFirst({ where: { workspaceId, active: true } }));
  if (!row) return local;
  if ((await take(context, PROVIDER_RATE, workspaceId)).granted === 0)
    return { ...local, fallbackReason: `A provider is asked at most ${PROVIDER_RATE.limit} times an hour.` };

  const provider = openProvider(context, row);
  const facts = factsFor(evidence, advice, (text) => redactText(mask(text), [provider.config.apiKey ?? '']));
  const answer = await askProvider(context.network, provider, facts);
  const tokens = { inputTokens: answer.inputTokens, outputTokens: answer.outputTokens };
  if ('error' in answer) return { ...local, ...tokens, fallbackReason: answer.error };
  return {
    ...local,
    ...tokens,
    provider: provider.kind,
    model: provider.config.model,
    summary: answer.advice.summary,
    recommendations: [...answer.advice.recommendations, ...advice.recommendations],
  };
}

/** Stores nothing. */
export async function analyse(context: Context, request: AnalysisRequest): Promise<AnalysisView> {
  const { subject, gathered, localOnly } = request;
  const startedAt = context.clock.now();
  const outcome = await consult(
    context,
    await gatherEvidence(context, subject, gathered, localOnly),
    request,
  );
  return {
    id: null,
    incidentId: subject.incident?.id ?? null,
    runId: null,
    title: subject.title,
    ...outcome,
    durationMs: context.clock.now().getTime() - startedAt.getTime(),
    createdAt: startedAt.toISOString(),
  };
}

export async function analyseAndStore(
  context: Context,
  request: AnalysisRequest,
  origin?: { runId: string; executionId: string },
): Promise<AnalysisView> {
  const { workspaceId } = context.actor;
  const view = { ...(await analyse(context, request)), id: newId(), runId: origin?.runId ?? null };
  await context.db.analysis.create({
    data: { ...view, ...origin, workspaceId, gathered: asJson(request.gathered ?? null) },
  });
  context.live.publish(workspaceId, 'analyses');
  return view;
}

export function latestAnalysis({ db }: Context, incidentId: string): Promise<Analysis | null> {
  return db.analysis.findFirst({ where: { incidentId }, orderBy: { id: 'desc' } });
}

/** Anew, with what a workflow last gathered for it. */
export async function analyseIncident(context: Context, name: string): Promise<AnalysisView> {
  authorise(context, 'responder');
  const subject = await incidentSubject(context, name);
  const gathered = (await latestAnalysis(context, subject.incident.id))?.gathered as
    object | null | undefined;
  return analyseAndStore(context, { subject, gathered });
}
