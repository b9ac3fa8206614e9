import { CUT_OFF, isOnDomain } from '../urls';

const WORKFLOW_DOMAINS = [
  'api.powerplatform.com',
  'api.powerautomate.com',
  'flow.microsoft.com',
  'logic.azure.us',
  'powerplatform.microsoft.us',
];
const OLD_WORKFLOW_DOMAIN = 'logic.azure.com';
const CONNECTOR_DOMAINS = ['webhook.office.com', 'outlook.office.com', 'outlook.office365.com'];

function isWorkflow(url: URL): boolean {
  return isOnDomain(url, OLD_WORKFLOW_DOMAIN, ...WORKFLOW_DOMAINS);
}

export function isConnector(url: URL): boolean {
  return isOnDomain(url, ...CONNECTOR_DOMAINS);
}

export function isOldWorkflow(url: URL): boolean {
  return isOnDomain(url, OLD_WORKFLOW_DOMAIN);
}

/** Microsoft has moved these URLs before, so a signed trigger path counts on any host. */
export function isTeamsUrl(url: URL): boolean {
  const isTrigger = /\/workflows\/[^/]+\/triggers\/[^/]+\/paths\/invoke\/?$/.test(url.pathname);
  return isWorkflow(url) || isConnector(url) || (isTrigger && url.searchParams.has('sig'));
}

/** The path is left unchecked, since its shape keeps changing. */
export function teamsUrlFault(url: URL): string | undefined {
  if (isOnDomain(url, 'teams.microsoft.com')) {
    return 'This is a link to a Teams channel, not a webhook. Create one under Workflows in the channel’s menu';
  }
  if (!isWorkflow(url) || url.searchParams.get('sig')) return undefined;
  return `${CUT_OFF}, or its trigger is not open to Anyone: it has no sig= part. Set the trigger to Anyone and copy the whole URL again`;
}

export const CONNECTOR_RETIRED =
  'This is an Office 365 connector URL, and Microsoft retired those in May 2026.';
export const CREATE_WORKFLOW =
  'Create a webhook under Workflows in the Teams channel’s menu and paste its URL.';
export const OLD_HOST_STOPPED = 'Power Automate URLs on logic.azure.com stopped working in November 2025.';
export const COPY_NEW_URL = 'Unless this is an Azure Logic App, open the flow and copy its new URL.';

export function teamsAdvice(url: URL): string[] {
  if (isConnector(url)) return [`${CONNECTOR_RETIRED} ${CREATE_WORKFLOW}`];
  return isOldWorkflow(url) ? [`${OLD_HOST_STOPPED} ${COPY_NEW_URL}`] : [];
}
