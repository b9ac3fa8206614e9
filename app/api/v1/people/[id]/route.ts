import { apiRoute } from '@/app/api/api-route';
import { getPerson, removePerson, updatePerson } from '@/lib/people/people';
import { personPatchSchema, personSchema } from '@/lib/people/schema';

export const GET = apiRoute(
  { summary: 'Get a person', role: 'admin', answer: personSchema },
  ({ context, params }) => getPerson(context, params.id),
);

export const PATCH = apiRoute(
  {
    summary: 'Change a person’s role, or disable them',
    description: 'In this workspace only. Its last admin stays one.',
    role: 'admin',
    body: personPatchSchema,
    answer: personSchema,
  },
  ({ context, params, body }) => updatePerson(context, params.id, body),
);

export const DELETE = apiRoute(
  { summary: 'Remove a person from the workspace', role: 'admin' },
  ({ context, params }) => removePerson(context, params.id),
);
