import type { ReactNode } from 'react';
import { requireContext } from '@/app/session';
import { ActorProvider } from '@/components/common/actor';
import { Shell } from '@/components/shell/shell';
import { WorkspaceScope } from '@/components/shell/workspace-scope';

export default async function ConsoleLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { actor } = await requireContext();
  return (
    <ActorProvider actor={actor}>
      <WorkspaceScope workspaceId={actor.workspaceId}>
        <Shell>{children}</Shell>
      </WorkspaceScope>
    </ActorProvider>
  );
}
