import { apiRoute } from '@/app/api/api-route';
import { getWorkspace, updateWorkspace } from '@/lib/access/workspace';
import { workspacePatchSchema, workspaceViewSchema } from '@/lib/access/workspace-schema';

export const GET = apiRoute(
  { summary: 'Get this workspace', role: 'viewer', answer: workspaceViewSchema },
  ({ context }) => getWorkspace(context),
);

export const PATCH = apiRoute(
  {
    summary: 'Change this workspace',
    role: 'admin',
    body: workspacePatchSchema,
    answer: workspaceViewSchema,
  },
  ({ context, body }) => updateWorkspace(context, body),
);
