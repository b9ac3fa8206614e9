import { at, fieldsOf, joined, keyOf, linkAt, list, text, textRecord, timeText, word } from '../lenient';
import type { SourceEvent } from '../types';
import { type Hook, personName } from './hook';
import { describeResult, resultOf, stateOf } from './result';

/** Versions and events put the same facts under different parents. */
function under(paths: string[], name: string): string[] {
  return paths.map((path) => `${path}.${name}`);
}

const RELEASE = ['release', 'environment.release', 'deployment.release', 'approval.release'];
const DEFINITION = [
  ...under(['environment', 'deployment', 'approval', ...RELEASE], 'releaseDefinition'),
  'pipeline',
];
const ENVIRONMENT = [
  'environment',
  'deployment.environment',
  'deployment.releaseEnvironment',
  'approval.releaseEnvironment',
  'resource',
  'stage',
];

function readRelease({ resource, project, messageUrl, details }: Hook): {
  release?: string;
  environment?: string;
  content: SourceEvent;
} {
  const release = text(resource, ...under(RELEASE, 'name'), 'run.name');
  const pipeline = text(resource, ...under(DEFINITION, 'name'));
  const environment = text(resource, ...under(ENVIRONMENT, 'name'), 'stageName');
  const content = {
    body: details,
    labels: textRecord({ project, pipeline, environment }),
    fields: fieldsOf({ Release: release }),
    url:
      linkAt(resource, ...under([...RELEASE, 'run'], '_links.web.href'), 'release.webAccessUri') ??
      messageUrl,
  };
  return { release, environment, content };
}

/** Deployments have no order: rolling back to an older release also ends a failure. */
export function readDeployment(hook: Hook): SourceEvent {
  const { resource } = hook;
  const { release, environment, content } = readRelease(hook);
  const stated = resultOf(word(resource, 'environment.status', 'deployment.status'), hook);
  // An environment whose deployment failed is called rejected.
  const result = stated === 'rejected' ? 'failed' : stated;
  const definition = text(resource, ...under(DEFINITION, 'id'), ...under(DEFINITION, 'name'));
  const key = definition && environment && keyOf('release', definition, environment);
  const requester = personName(at(resource, 'deployment.requestedFor') ?? at(resource, 'environment.owner'));
  return {
    ...content,
    ...stateOf(hook, 'deployment', result, key),
    title:
      hook.headline ??
      joined(
        ' ',
        'Deployment',
        release && `of ${release}`,
        environment && `to ${environment}`,
        describeResult(result),
      ),
    fields: [...(content.fields ?? []), ...fieldsOf({ 'Requested for': requester })],
  };
}

/** Of a release's deployment, or of a YAML pipeline's stage. */
export function readApproval(hook: Hook): SourceEvent {
  const { release, environment, content } = readRelease(hook);
  const approval = at(hook.resource, 'approval');
  const isPending = hook.eventType.includes('pending');
  const state = isPending
    ? 'pending'
    : (/^(approved|rejected)$/.exec(word(approval, 'status'))?.[0] ?? 'completed');
  const approvers = [
    at(approval, 'approver'),
    ...list(approval, 'steps').map((step) => at(step, 'assignedApprover')),
  ];
  const facts = fieldsOf({
    Approvers: approvers.flatMap((approver) => personName(approver) ?? []).join(', '),
    'Decided by': personName(at(approval, 'approvedBy')),
    'Waiting since': isPending ? timeText(approval, 'createdOn') : undefined,
    Instructions: text(approval, 'instructions'),
    Comment: text(approval, 'comments', 'steps.0.comment'),
  });
  return {
    ...content,
    type: `azure-devops.approval.${state}`,
    severity: isPending ? 'warning' : 'info',
    title:
      hook.headline ??
      joined(' ', `Approval ${state}`, release && `for ${release}`, environment && `on ${environment}`),
    fields: [...(content.fields ?? []), ...facts],
  };
}
