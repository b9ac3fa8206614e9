import { serverPath } from '@/components/common/api';
import { WORKSPACE_PARAMETER } from '@/lib/access/workspace-choice';

/** For a plain `<a>`: entering a workspace takes a new page, which Next's `Link` would not load. */
export function workspaceHref(id: string): string {
  return serverPath(`/?${WORKSPACE_PARAMETER}=${id}`);
}
