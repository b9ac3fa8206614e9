'use client';

import { useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useEffect, useLayoutEffect, useState } from 'react';
import { serverPath } from '@/components/common/api';
import { WORKSPACE_COOKIE, WORKSPACE_HEADER } from '@/lib/access/workspace-choice';

const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** Next has no way to add a header to its actions and navigations, so it is added where they all pass. */
function nameInRequests(workspaceId: string): () => void {
  const plainFetch = window.fetch.bind(window);
  window.fetch = (input, init) => {
    const request = input instanceof Request ? input : undefined;
    const url = new URL(request?.url ?? (input as string | URL), location.href);
    if (url.origin !== location.origin) return plainFetch(input, init);
    const headers = new Headers(init?.headers ?? request?.headers);
    headers.set(WORKSPACE_HEADER, workspaceId);
    return plainFetch(input, { ...init, headers });
  };
  return () => void (window.fetch = plainFetch);
}

/** A reload, a download and a link opened in a new tab carry no header, and follow the tab that is in use. */
function rememberWhileUsed(workspaceId: string): () => void {
  const remember = (): void => {
    document.cookie = `${WORKSPACE_COOKIE}=${workspaceId}; path=${serverPath('/').replace(/(.)\/$/, '$1')}; max-age=${YEAR_SECONDS}; samesite=lax`;
  };
  const listening = new AbortController();
  for (const type of ['focus', 'pointerdown', 'keydown', 'click'])
    window.addEventListener(type, remember, { capture: true, signal: listening.signal });
  remember();
  return () => listening.abort();
}

/** Ties this tab to one workspace for as long as the page lives. Switching loads a new page, with an empty cache. */
export function WorkspaceScope({
  workspaceId,
  children,
}: {
  workspaceId: string;
  children: ReactNode;
}): ReactNode {
  const [own] = useState(workspaceId);
  const client = useQueryClient();

  // A layout effect runs before any child asks for data.
  useLayoutEffect(() => {
    const stops = [nameInRequests(own), rememberWhileUsed(own), () => client.clear()];
    return () => stops.forEach((stop) => stop());
  }, [own, client]);

  // The server names another workspace only when this one is gone, or closed to this person.
  const isLost = workspaceId !== own;
  useEffect(() => {
    if (isLost) location.replace(serverPath('/'));
  }, [isLost]);
  return isLost ? null : children;
}
