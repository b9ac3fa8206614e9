import type { EventStatus } from '@/lib/events/schema';
import { at, fieldsOf, has, joined, keyOf, linkAt, meaning, number, text, textRecord, word } from './lenient';
import { splitFirstLine } from './plain-text';
import { found, ignored, notUnderstood, quote, runOrder } from './reading';
import { urlStep } from './setup';
import type { Reading, SourceKind, SourceRequest } from './types';
import { signedWith } from './verify';

const CONCLUSIONS: Record<string, [EventStatus, string]> = {
  failure: ['firing', 'failed'],
  timed_out: ['firing', 'timed out'],
  startup_failure: ['firing', 'could not start'],
  success: ['resolved', 'passed'],
};

/** With its owner if it is a fork's, or a pull request from someone's `main` would speak for the project's. */
function branchOf(run: unknown, repository: string | undefined): string | undefined {
  const origin = text(run, 'head_repository.full_name');
  return joined(
    ':',
    origin && repository && origin !== repository && origin.split('/')[0],
    text(run, 'head_branch'),
  );
}

function readRun(body: unknown): Reading {
  const run = at(body, 'workflow_run');
  if (!run) return notUnderstood('The body has no “workflow_run”.');
  if ((word(body, 'action') || word(run, 'status')) !== 'completed')
    return ignored('The run has not finished.');
  const conclusion = word(run, 'conclusion');
  const [status, verb] = meaning(CONCLUSIONS, conclusion) ?? [];
  if (!status)
    return ignored(
      `A run that ends as ${quote(conclusion || 'unknown')} neither fires nor resolves an alert.`,
    );

  const repository = text(body, 'repository.full_name', 'workflow_run.repository.full_name');
  const workflow = text(body, 'workflow.name', 'workflow_run.name', 'workflow_run.path');
  const workflowId = text(body, 'workflow_run.workflow_id', 'workflow.id') ?? workflow;
  if (!workflowId) return notUnderstood('The run does not say which workflow it belongs to.');
  const branch = branchOf(run, repository);
  const attempt = number(run, 'run_attempt') ?? 1;
  const runNumber = text(run, 'run_number');
  return found({
    type: 'github.workflow',
    status,
    dedupKey: keyOf(
      'github',
      text(body, 'repository.id', 'workflow_run.repository.id') ?? repository,
      workflowId,
      branch,
    ),
    order: runOrder(runNumber, attempt),
    title: joined(
      ' ',
      `${workflow ?? 'A workflow'} ${verb}`,
      branch && `on ${branch}`,
      repository && `in ${repository}`,
    ),
    body: text(run, 'display_title') ?? splitFirstLine(text(run, 'head_commit.message'))[0],
    severity: 'warning',
    labels: textRecord({ repository, workflow, branch, trigger: text(run, 'event') }),
    fields: fieldsOf({
      Run: runNumber && `#${runNumber}${attempt > 1 ? `, attempt ${attempt}` : ''}`,
      Commit: text(run, 'head_sha')?.slice(0, 7),
      'Started by': text(run, 'triggering_actor.login', 'actor.login') ?? text(body, 'sender.login'),
    }),
    url: linkAt(run, 'html_url'),
  });
}

function isFromGitHub({ headers, body }: SourceRequest): boolean {
  return (
    headers.get('x-github-event') !== null ||
    has(body, 'workflow_run') ||
    has(body, 'zen') ||
    has(body, 'repository.full_name', 'sender.login')
  );
}

function readDelivery(request: SourceRequest): Reading {
  const { headers, body } = request;
  const event = headers.get('x-github-event');
  // Deployment events carry a run too.
  const isRun = event ? event === 'workflow_run' : has(body, 'workflow_run') && !has(body, 'deployment');
  if (isRun) return readRun(body);
  if (event === 'ping' || has(body, 'zen')) return ignored('A ping from GitHub.');
  if (!isFromGitHub(request)) return notUnderstood('The body has no “workflow_run”.');
  return ignored(`Only workflow runs are read, and this is ${event ? quote(event) : 'another event'}.`);
}

export const github: SourceKind = {
  id: 'github',
  name: 'GitHub Actions',
  summary: 'A failed workflow opens an incident, and its next success on that branch resolves it.',
  ...signedWith(
    { header: 'X-Hub-Signature-256', prefix: 'sha256=' },
    'The same text as the webhook’s secret at GitHub.',
  ),
  detect: isFromGitHub,
  parse: readDelivery,
  setup: ({ url }) => [
    urlStep(
      'In the repository’s or organisation’s Settings → Webhooks, add a webhook with this payload URL.',
      url,
    ),
    { text: 'Choose “Let me select individual events”, and tick only “Workflow runs”.' },
    { text: 'Enter one secret both there and as this source’s signing secret.' },
  ],
};
