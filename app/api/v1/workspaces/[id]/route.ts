import { apiRoute } from '@/app/api/api-route';
import {
  workspaceDeletionSchema,
  workspaceInputSchema,
  workspaceViewSchema,
} from '@/lib/access/workspace-schema';
import { changeWorkspace, deleteWorkspace, getWorkspaceById } from '@/lib/workspaces/workspaces';

export const GET = apiRoute(
  { summary: 'Get a workspace', role: 'viewer', answer: workspaceViewSchema },
  ({ context, params }) => getWorkspaceById(context, params.id),
);

export const PATCH = apiRoute(
  {
    summary: 'Rename a workspace or set its quotas',
    description: 'Quotas that are left out stay as they are.',
    role: 'admin',
    operator: true,
    body: workspaceInputSchema,
    answer: workspaceViewSchema,
  },
  ({ context, params, body }) => changeWorkspace(context, params.id, body),
);

export const DELETE = apiRoute(
  {
    summary: 'Delete a workspace with all its data',
    description: 'It cannot be undone. The last workspace cannot be deleted.',
    role: 'admin',
    operator: true,
    query: workspaceDeletionSchema,
  },
  ({ context, params, query }) => deleteWorkspace(context, params.id, query),
);
