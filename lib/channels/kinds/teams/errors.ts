import type { HttpReply } from '@/lib/platform/network/types';
import { CHECK_TEMPLATES, type ErrorTable, failureByCode, httpFailure, isSuccess } from '../classify';
import { recordOf, replyObject } from '../json-request';
import type { Failure, Outcome } from '../outcome';
import {
  CONNECTOR_RETIRED,
  COPY_NEW_URL,
  CREATE_WORKFLOW,
  isConnector,
  isOldWorkflow,
  OLD_HOST_STOPPED,
} from './addresses';

const TEAMS_ERRORS: ErrorTable = [
  {
    codes: ['WorkflowTriggerIsNotEnabled'],
    class: 'credential',
    cause:
      'The Teams workflow is switched off, suspended or deleted. One that is unused for 90 days may switch itself off.',
    fix: 'Turn it on in Power Automate, or create it again and paste the new URL.',
  },
  {
    codes: ['DirectApiAuthorizationRequired'],
    class: 'credential',
    cause: 'The Teams workflow accepts only signed-in callers.',
    fix: 'Set its trigger to Anyone, then copy the URL again with its sig= part.',
  },
  {
    codes: ['AuthorizationFailed', 'WorkflowNotFound', 'MissingApiVersionParameter'],
    class: 'credential',
    cause: 'The Teams workflow’s URL is cut short or out of date.',
    fix: 'Copy the whole URL again from the workflow’s trigger.',
  },
  {
    codes: ['InvalidRequestContent'],
    class: 'message',
    malformed: true,
    cause: 'Teams rejected the form of the card.',
    fix: CHECK_TEMPLATES,
  },
];

/** A connector answers 200 and names the real status in its text. */
function withRealStatus(reply: HttpReply): HttpReply {
  const status = /Microsoft Teams endpoint returned HTTP error (\d{3})/i.exec(reply.text)?.[1];
  return status ? { ...reply, status: Number(status) } : reply;
}

function blameAddress(failure: Failure, url: URL): Failure {
  if (failure.class !== 'credential') return failure;
  if (isConnector(url))
    return { ...failure, code: 'connector_retired', cause: CONNECTOR_RETIRED, fix: CREATE_WORKFLOW };
  if (!isOldWorkflow(url)) return failure;
  return { ...failure, cause: `${failure.cause} ${OLD_HOST_STOPPED}`, fix: `${failure.fix} ${COPY_NEW_URL}` };
}

export function classifyTeamsReply(given: HttpReply, url: string, now: Date): Outcome {
  const reply = withRealStatus(given);
  const known = failureByCode(TEAMS_ERRORS, recordOf(replyObject(reply).error).code);
  // The flow runs after it has answered, so a 2xx never proves that a card was shown.
  if (!known && isSuccess(reply)) return { ok: true, receipt: 'accepted' };
  return blameAddress(httpFailure('Teams', reply, now, known), new URL(url));
}
