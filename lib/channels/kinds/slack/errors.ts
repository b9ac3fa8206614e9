import { CHECK_TEMPLATES, type ErrorTable, NO_FIX_NEEDED } from '../classify';

const NEW_WEBHOOK = 'Create a new incoming webhook in Slack and paste its URL into this channel.';

export const SLACK_WEBHOOK_ERRORS: ErrorTable = [
  {
    codes: [
      'invalid_payload',
      'no_text',
      'too_many_attachments',
      'invalid_blocks',
      'invalid_blocks_format',
      'invalid_attachments',
    ],
    class: 'message',
    malformed: true,
    cause: 'Slack rejected the form of the message.',
    fix: CHECK_TEMPLATES,
  },
  {
    codes: ['user_not_found', 'channel_not_found'],
    class: 'credential',
    cause: 'The Slack channel or person that this webhook posts to no longer exists.',
    fix: NEW_WEBHOOK,
  },
  {
    codes: ['channel_is_archived'],
    class: 'credential',
    cause: 'The Slack channel is archived.',
    fix: 'Unarchive it in Slack, or paste the URL of a webhook for another channel.',
  },
  {
    codes: ['action_prohibited', 'posting_to_general_channel_denied'],
    class: 'credential',
    cause: 'The Slack workspace does not let this webhook post in its channel.',
    fix: 'Ask a Slack admin to allow posting there, or use another channel.',
  },
  {
    codes: ['invalid_token', 'no_service', 'no_service_id', 'no_active_hooks'],
    class: 'credential',
    cause: 'Slack does not know this webhook: it was removed or switched off, or its URL is wrong.',
    fix: NEW_WEBHOOK,
  },
  {
    codes: ['no_team', 'team_disabled'],
    class: 'credential',
    cause: 'The Slack workspace of this webhook is gone or disabled.',
    fix: 'Paste the URL of a webhook in a workspace that is active.',
  },
  {
    codes: ['trigger_not_found', 'webhook_not_found', 'workflow_not_published'],
    class: 'credential',
    cause: 'The Slack workflow was deleted or is not published.',
    fix: 'Publish it in Workflow Builder and copy its web request URL again.',
  },
  {
    codes: ['invalid_workflow_input', 'parameter_validation_failed'],
    class: 'credential',
    cause: 'The Slack workflow expects other variables than Tocsin sends.',
    fix: 'Give its webhook only text variables, named title, status, severity, text and url.',
  },
  { codes: ['rollup_error'], class: 'retry', cause: 'Slack had a fault of its own.', fix: NO_FIX_NEEDED },
];
