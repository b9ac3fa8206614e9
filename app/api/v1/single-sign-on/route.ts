import { apiRoute } from '@/app/api/api-route';
import { singleSignOnInputSchema, singleSignOnViewSchema } from '@/lib/people/single-sign-on/schema';
import {
  deleteSingleSignOn,
  getSingleSignOn,
  updateSingleSignOn,
} from '@/lib/people/single-sign-on/settings';

const forOperators = { role: 'admin', operator: true } as const;

export const GET = apiRoute(
  { summary: 'Get the settings of single sign-on', ...forOperators, answer: singleSignOnViewSchema },
  ({ context }) => getSingleSignOn(context),
);

export const PATCH = apiRoute(
  {
    summary: 'Set up or change single sign-on',
    description: 'The first call needs `issuer`, `clientId` and `clientSecret`.',
    ...forOperators,
    body: singleSignOnInputSchema,
    answer: singleSignOnViewSchema,
  },
  ({ context, body }) => updateSingleSignOn(context, body),
);

export const DELETE = apiRoute(
  { summary: 'Delete the settings of single sign-on', ...forOperators },
  ({ context }) => deleteSingleSignOn(context),
);
