import type { Case } from './route-cases';

type Input = (request: Required<Case> & { id: string }) => unknown;
type Twin = string | [route: string, input: Input];

const byId: Input = ({ id }) => ({ id });
const byParams: Input = ({ params }) => params;
const withId: Input = ({ id, body }) => ({ id, ...body });
const under =
  (key: string): Input =>
  ({ id, body }) => ({ id, [key]: body });
const saves = (path: string, key = 'values'): Twin[] => [
  [`POST ${path}`, under(key)],
  [`PATCH ${path}/[id]`, under(key)],
];

/** What an API key cannot do, described as if it were a route. */
export const BROWSER_ONLY = [
  {
    name: 'Connect an account',
    method: 'POST',
    path: '/account-channels/[id]',
    operation: { summary: '', role: 'admin' },
  },
] as const;

/**
 * The routes that do what each server action does. The action is walked with their cases and held to their role.
 * Without an `input`, it is given the route's body, or else its id.
 */
export const ACTION_TWINS: Record<string, Twin[]> = {
  createChannelAction: ['POST /channels'],
  updateChannelAction: [['PATCH /channels/[id]', under('patch')]],
  deleteChannelAction: [['DELETE /channels/[id]', byId]],
  resumeChannelAction: [['POST /channels/[id]/resume', under('choice')]],
  rotateSecretAction: [['POST /channels/[id]/rotate-secret', under('rotation')]],
  testChannelAction: [['POST /channels/[id]/test', byId]],
  startConnectAction: [['Connect an account', byId]],
  testDraftAction: ['POST /channels/test'],
  previewAction: ['POST /preview'],
  inspectUrlAction: ['POST /channels/inspect-url'],
  readPastedUrlAction: [['POST /channels/inspect-url', ({ body }) => body.url]],

  saveDataSourceAction: saves('/data-sources'),
  deleteDataSourceAction: [['DELETE /data-sources/[id]', byId]],
  testSqlAction: [['POST /data-sources/[id]/test-sql', under('test')]],
  testDataSourceAction: ['POST /data-sources/test'],
  pollInterfaceAction: [['POST /data-sources/[id]/interface/poll', byId]],

  retryDeliveryAction: ['POST /deliveries/[id]/retry'],
  replayDeliveriesAction: ['POST /deliveries/replay'],
  explainAction: ['POST /explain'],

  saveConnectionAction: saves('/connections'),
  testConnectionAction: ['POST /connections/test'],
  deleteConnectionAction: ['DELETE /connections/[id]'],
  queryCapabilityAction: [['POST /alerts/query', ({ body }) => ({ capability: 'alerts', query: body })]],
  discoverMetricsAction: ['POST /metrics/names'],
  createTicketAction: [['POST /incidents/[id]/tickets', under('values')]],
  saveProviderAction: saves('/analysis-providers'),
  testProviderAction: ['POST /analysis-providers/test'],
  deleteProviderAction: ['DELETE /analysis-providers/[id]'],
  analyseIncidentAction: ['POST /incidents/[id]/analysis'],

  actOnIncidentAction: ['acknowledge', 'resolve', 'close'].map((action) => [
    `POST /incidents/[id]/${action}`,
    ({ id }) => ({ id, action }),
  ]),
  actOnIncidentsAction: ['POST /incidents/bulk'],
  actOnAlertsAction: ['POST /alerts/bulk'],
  snoozeIncidentAction: [['POST /incidents/[id]/snooze', withId]],
  escalateIncidentAction: ['POST /incidents/[id]/escalate'],
  reassignIncidentAction: [['POST /incidents/[id]/reassign', under('to')]],
  addIncidentNoteAction: [['POST /incidents/[id]/notes', withId]],

  savePolicyAction: saves('/escalation-policies', 'settings'),
  deletePolicyAction: ['DELETE /escalation-policies/[id]'],
  orderPoliciesAction: [['POST /escalation-policies/order', ({ body }) => body.ids]],

  saveRecipientAction: saves('/recipients'),
  deleteRecipientAction: ['DELETE /recipients/[id]'],
  testContactMethodAction: [['POST /recipients/[id]/contact-methods/[methodId]/test', byParams]],
  importRecipientsAction: [
    ['POST /recipients/import', ({ body }) => ({ bytes: Buffer.from(body), dryRun: false })],
  ],
  saveTeamAction: saves('/teams'),
  deleteTeamAction: ['DELETE /teams/[id]'],

  saveScheduleAction: saves('/schedules', 'settings'),
  deleteScheduleAction: ['DELETE /schedules/[id]'],
  addOverrideAction: [
    ['POST /schedules/[id]/overrides', ({ id, body }) => ({ scheduleId: id, override: body })],
  ],
  removeOverrideAction: [
    [
      'DELETE /schedules/[id]/overrides/[overrideId]',
      ({ id, params }) => ({ scheduleId: id, id: params.overrideId }),
    ],
  ],
  createFeedAction: ['POST /schedules/[id]/feed'],
  deleteFeedAction: ['DELETE /schedules/[id]/feed'],

  saveSilenceAction: saves('/silences'),
  previewSilenceAction: ['POST /silences/preview'],
  endSilenceAction: ['POST /silences/[id]/end'],
  deleteSilenceAction: ['DELETE /silences/[id]'],
  saveGroupingRuleAction: saves('/grouping-rules'),
  deleteGroupingRuleAction: ['DELETE /grouping-rules/[id]'],
  saveInhibitionAction: saves('/inhibitions'),
  deleteInhibitionAction: ['DELETE /inhibitions/[id]'],
  updateNoiseSettingsAction: ['PATCH /noise-settings'],

  createMonitorAction: ['POST /monitors'],
  updateMonitorAction: [['PATCH /monitors/[id]', under('patch')]],
  deleteMonitorAction: [['DELETE /monitors/[id]', byId]],
  testMonitorAction: ['POST /monitors/test'],
  checkMonitorAction: [['POST /monitors/[id]/check', byId]],
  rotateMonitorTokenAction: [['POST /monitors/[id]/rotate-token', byId]],

  saveWorkflowAction: saves('/workflows', 'settings'),
  deleteWorkflowAction: ['DELETE /workflows/[id]'],
  resumeWorkflowAction: ['POST /workflows/[id]/resume'],
  startRunAction: [['POST /workflows/[id]/runs', ({ id, body }) => ({ workflowId: id, start: body })]],
  startDraftAction: ['POST /runs'],
  retryRunAction: ['POST /runs/[id]/retry'],
  retryRunsAction: ['POST /runs/retry'],
  cancelRunAction: ['POST /runs/[id]/cancel'],
  completeStepAction: [['POST /runs/[id]/steps/[stepId]/complete', byParams]],

  createSourceAction: ['POST /sources'],
  updateSourceAction: [['PATCH /sources/[id]', under('patch')]],
  deleteSourceAction: [['DELETE /sources/[id]', byId]],
  rotateTokenAction: [['POST /sources/[id]/rotate-token', ({ id }) => ({ id, graceSeconds: 0 })]],
  revokePreviousTokenAction: [['DELETE /sources/[id]/previous-token', byId]],
  replayRequestAction: [['POST /sources/[id]/requests/[requestId]/replay', byParams]],
  discardRequestAction: [['DELETE /sources/[id]/requests/[requestId]', byParams]],
  previewRequestAction: [
    ['POST /sources/[id]/requests/[requestId]/preview', ({ params, body }) => ({ ...params, trial: body })],
  ],
  replayUnreadableAction: [['POST /sources/[id]/requests/replay', byId]],
  discardUnreadableAction: [['POST /sources/[id]/requests/discard', byId]],

  sendCodeAction: ['POST /address-verifications'],
  confirmCodeAction: [['POST /address-verifications/[id]/confirm', withId]],
  deleteVerificationAction: ['DELETE /address-verifications/[id]'],
  applyConfigAction: ['POST /config/apply'],

  updatePersonAction: [['PATCH /people/[id]', withId]],
  removePersonAction: ['DELETE /people/[id]'],
  createResetLinkAction: ['POST /people/[id]/password-reset'],
  createInvitationAction: ['POST /invitations'],
  revokeInvitationAction: ['DELETE /invitations/[id]'],
  updateSingleSignOnAction: ['PATCH /single-sign-on'],
  deleteSingleSignOnAction: ['DELETE /single-sign-on'],

  updateWorkspaceAction: ['PATCH /workspace'],
  createApiKeyAction: ['POST /api-keys'],
  revokeApiKeyAction: ['POST /api-keys/[id]/revoke'],
  deleteApiKeyAction: ['DELETE /api-keys/[id]'],
  saveWorkspaceAction: saves('/workspaces'),
  deleteWorkspaceAction: [['DELETE /workspaces/[id]', ({ id, query }) => ({ id, ...query })]],
  addOperatorAction: ['POST /operators'],
  removeOperatorAction: ['DELETE /operators/[id]'],
};

const token = 'not-a-token';
const password = 'a guess that is long enough';
const form = (values: Record<string, string>) =>
  Object.entries(values).reduce((data, [name, value]) => (data.set(name, value), data), new FormData());

/**
 * Actions that take a credential of their own, or none, and so have no route. Each is given a wrong credential,
 * with which no role may do anything.
 */
export const CREDENTIAL_ACTIONS: Record<string, (email: string) => unknown> = {
  signInAction: (email) => ({ email, password }),
  signOutAction: () => undefined,
  setUpAction: (email) => ({ token, name: 'New', email, password }),
  confirmLinkAction: () => form({ token }),
  joinWithNewAccountAction: () => ({ token, name: 'New', password }),
  joinWithPasswordAction: () => ({ token, password }),
  joinSignedInAction: () => token,
  forgotPasswordAction: (email) => ({ email }),
  resetPasswordAction: () => ({ token, password }),
};

/** An API key has no account, so these have no route either. */
export const OWN_ACCOUNT_ACTIONS: Record<string, unknown> = {
  renameAccountAction: { name: 'New' },
  changePasswordAction: { currentPassword: password, password },
  signOutEverywhereAction: undefined,
};
