import { marks, textRecord, word } from '../lenient';
import { found, ignored, notUnderstood, quote } from '../reading';
import { urlStep } from '../setup';
import type { Reading, SourceEvent, SourceKind } from '../types';
import { SHARED_SECRET } from '../verify';
import { type Hook, readHook } from './hook';
import { readBuild, readRun, readStage } from './pipelines';
import { readComment, readPullRequest } from './pull-requests';
import { readApproval, readDeployment } from './releases';
import { readWorkItem } from './work-items';

/** By their endings, since the publisher's part is spelled both `ms.vss-…` and `ms.azure-devops-…`. */
const READERS: [RegExp, (hook: Hook) => SourceEvent][] = [
  [/^build\.complete$/, readBuild],
  [/\.run-state-changed-event$/, readRun],
  [/\.stage-state-changed-event$/, readStage],
  [/\.deployment-completed-event$/, readDeployment],
  [/approval-(pending|completed)(-event)?$/, readApproval],
  [/^git\.pullrequest\./, readPullRequest],
  [/\.git-pullrequest-comment-event$/, readComment],
  [/^workitem\./, readWorkItem],
];

function readEvent(body: unknown): Reading {
  const eventType = word(body, 'eventType');
  if (!eventType) return notUnderstood('The body has no “eventType”.');
  const hook = readHook(body, eventType);
  const [, read] = READERS.find(([pattern]) => pattern.test(eventType)) ?? [];
  if (read) return found(read(hook));
  if (!hook.headline) return ignored(`The event ${quote(eventType)} came without a message.`);
  // Each subscription is for one type of event, so someone asked to hear of this one.
  return found({
    type: 'azure-devops.other',
    title: hook.headline,
    body: hook.details,
    labels: textRecord({ project: hook.project, event: eventType }),
    url: hook.messageUrl,
  });
}

export const azureDevops: SourceKind = {
  id: 'azure-devops',
  name: 'Azure DevOps',
  summary: 'Builds, pipelines, deployments, approvals, pull requests and work items.',
  ...SHARED_SECRET,
  detect: ({ body }) =>
    marks(body, 'eventType', 'publisherId', 'resourceVersion', 'resourceContainers', 'detailedMessage') >= 2,
  parse: ({ body }) => readEvent(body),
  setup: ({ url }) => [
    urlStep('Under Project settings → Service hooks, create a Web Hooks subscription with this URL.', url),
    {
      text: 'Make one for each type of event. Leave its status filter at “Any”, since a success resolves a failure.',
    },
    { text: 'Keep “Resource details to send” and both kinds of message at “All”.' },
  ],
};
