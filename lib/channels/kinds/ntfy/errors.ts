import { CHECK_TEMPLATES, type ErrorTable } from '../classify';

export const NTFY_ERRORS: ErrorTable = [
  {
    codes: [42908],
    class: 'retry',
    waitMs: 3_600_000,
    cause: 'The ntfy server’s daily quota of messages is used up.',
    fix: 'Tocsin tries again each hour. Page another way meanwhile, and upgrade the plan or host ntfy yourself.',
  },
  {
    codes: [40101, 42909],
    class: 'credential',
    cause: 'ntfy does not accept the access token or password.',
    fix: 'Enter a valid token, or the right user name and password.',
  },
  {
    codes: [40301],
    class: 'credential',
    destinationOnly: true,
    cause: 'ntfy does not let this user write to the topic.',
    fix: 'Grant write access to the topic, or enter the token of a user who has it.',
  },
  {
    codes: [40009, 40010],
    class: 'credential',
    destinationOnly: true,
    cause: 'ntfy does not allow the topic’s name.',
    fix: 'Choose another name, of up to 64 letters, digits, hyphens and underscores.',
  },
  {
    codes: [40401],
    class: 'credential',
    cause: 'The ntfy server takes no messages at this address.',
    fix: 'Enter the server’s address followed by the topic, and nothing else.',
  },
  {
    codes: [40007, 40014, 40018, 40024, 41301, 41303],
    class: 'message',
    malformed: true,
    cause: 'ntfy rejected the form or size of the message.',
    fix: CHECK_TEMPLATES,
  },
];
