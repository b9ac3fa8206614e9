import { analyse, analyseAndStore, type AnalysisRequest } from '@/lib/analysis/analyse';
import type { Subject } from '@/lib/analysis/evidence';
import { incidentSubject } from '@/lib/analysis/gather';
import { toAnalysisView } from '@/lib/analysis/read';
import type { AnalysisView } from '@/lib/analysis/schema';
import type { StepContext, StepResult, StepRunner } from '../step';
import type { AnalyzeConfig, AnalyzeOutput } from './definition';

async function subjectOf(step: StepContext): Promise<Subject> {
  const { incident, event, workflow, run } = step;
  if (incident) return incidentSubject(step, incident.id);
  const { type = 'workflow.run', title = workflow.name, body = '', severity = 'info' } = event ?? {};
  const { labels = {}, fields = [] } = event ?? {};
  return { type, title, body, severity, labels, fields, beganAt: run.startedAt };
}

async function requestOf(step: StepContext, localOnly: boolean): Promise<AnalysisRequest> {
  const outputs = Object.entries(step.steps)
    .filter(([, { type, status }]) => type === 'context' && status === 'succeeded')
    .map(([id, { output }]) => [id, output]);
  const gathered = outputs.length > 0 ? Object.fromEntries(outputs) : null;
  return { subject: await subjectOf(step), gathered, localOnly, mask: (text) => step.mask(text) };
}

function resultOf({ summary, recommendations, provider, model, fallbackReason }: AnalysisView): StepResult {
  const lines = recommendations.map(({ title, detail }, index) =>
    `${index + 1}. ${title.replace(/[.!?]?$/, (end) => end || '.')} ${detail}`.trim(),
  );
  const text = [summary, lines.join('\n')].filter(Boolean).join('\n\n');
  const output: AnalyzeOutput = { summary, recommendations, provider, model, fallbackReason, text };
  return { output };
}

export const runner: StepRunner<AnalyzeConfig> = {
  async run({ localOnly }, step) {
    // After a crash, a provider is not paid twice for one answer.
    const stored = await step.db.analysis.findFirst({
      where: { workspaceId: step.workspaceId, executionId: step.executionId },
    });
    if (stored) return resultOf(toAnalysisView(stored));
    const origin = { runId: step.run.id, executionId: step.executionId };
    return resultOf(await analyseAndStore(step, await requestOf(step, localOnly), origin));
  },
  dryRun: async (_, step) => resultOf(await analyse(step, await requestOf(step, true))),
};
