import { apiRoute } from '@/app/api/api-route';
import {
  listedWorkspaceSchema,
  workspaceInputSchema,
  workspaceViewSchema,
} from '@/lib/access/workspace-schema';
import { pageQuerySchema, pageSchema } from '@/lib/platform/paging';
import { createWorkspace, listWorkspaces } from '@/lib/workspaces/workspaces';

export const GET = apiRoute(
  {
    summary: 'List workspaces',
    description: 'The caller’s own, or all of them for an operator.',
    role: 'viewer',
    query: pageQuerySchema,
    answer: pageSchema(listedWorkspaceSchema),
  },
  ({ context, query }) => listWorkspaces(context, query),
);

export const POST = apiRoute(
  {
    summary: 'Create a workspace',
    role: 'admin',
    operator: true,
    body: workspaceInputSchema,
    status: 201,
    answer: workspaceViewSchema,
  },
  ({ context, body }) => createWorkspace(context, body),
);
