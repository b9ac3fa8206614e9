import { parseInput } from '@/lib/platform/errors';
import { configure } from './configure';
import { authorise, type Context } from './context';
import { workspacePatchSchema, type WorkspaceView } from './schema';

const select = { id: true, name: true, requireVerifiedAddresses: true };

export async function getWorkspace(context: Context): Promise<WorkspaceView> {
  return context.db.workspace.findUniqueOrThrow({ where: { id: authorise(context, 'viewer') }, select });
}

export async function updateWorkspace(context: Context, input: unknown): Promise<WorkspaceView> {
  const where = { id: authorise(context, 'admin') };
  const data = parseInput(workspacePatchSchema, input);
  return configure(context, 'workspace', async ({ workspace }) => {
    const before = await workspace.findUniqueOrThrow({ where, select });
    const after = await workspace.update({ where, data, select });
    return { result: after, audit: { action: 'workspace.updated', target: after, before, after } };
  });
}
