import { isId } from '@/lib/platform/ids';

/** A console tab names its workspace in every request, so that a switch in another tab cannot move it. */
export const WORKSPACE_HEADER = 'x-tocsin-workspace';
/** For a request that cannot carry a header, such as that of an `EventSource`. */
export const WORKSPACE_PARAMETER = 'workspace';
/** The workspace of the tab that was last used: where a new page opens. It grants nothing. */
export const WORKSPACE_COOKIE = 'tocsin.workspace';

export interface WorkspaceChoice {
  /** This one or none. */
  pinned?: string;
  /** This one if the person may enter it, or else their first. */
  preferred?: string;
}

const COOKIE = new RegExp(`(?:^|;\\s*)${WORKSPACE_COOKIE.replace('.', '\\.')}=([^;]*)`);

export function workspaceChoiceOf(headers: Pick<Headers, 'get'>, url?: string): WorkspaceChoice {
  const inUrl = url && new URL(url).searchParams.get(WORKSPACE_PARAMETER);
  const remembered = COOKIE.exec(headers.get('cookie') ?? '')?.[1];
  return {
    pinned: (headers.get(WORKSPACE_HEADER) || inUrl || undefined)?.toLowerCase(),
    preferred: remembered && isId(remembered) ? remembered : undefined,
  };
}
