import { apiRoute } from '@/app/api/api-route';
import { removeOperator } from '@/lib/workspaces/operators';

export const DELETE = apiRoute(
  {
    summary: 'Remove an operator',
    description: 'They keep their account and their own workspaces. The last operator cannot be removed.',
    role: 'admin',
    operator: true,
  },
  ({ context, params }) => removeOperator(context, params.id),
);
