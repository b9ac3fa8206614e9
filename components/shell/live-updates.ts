import { type QueryClient, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { useActor } from '@/components/common/actor';
import { apiUrl } from '@/components/common/api';
import { WORKSPACE_PARAMETER } from '@/lib/access/workspace-choice';

export type LiveStatus = 'connecting' | 'live' | 'reconnecting';

const REFRESH_EVERY_MS = 1000;
const RECONNECT_AFTER_MS = 3000;

const ROUTING = ['escalation-policies', 'schedules', 'recipients', 'teams'];

/** Answers that are worked out from other topics. An incident's outlook is one. */
const DERIVED_FROM: Record<string, string[]> = {
  readiness: [...ROUTING, 'channels', 'address-verifications', 'workspace'],
  dependents: [...ROUTING, 'channels', 'incidents', 'monitors'],
  explanation: [...ROUTING, 'silences', 'inhibitions', 'grouping-rules', 'noise-settings'],
  incidents: ROUTING,
  capabilities: ['connections'],
  alerts: ['incidents'],
};

/** Refetches changed topics at once, then at most once a second, however fast they change. */
function createRefresher(client: QueryClient): { add(topics: string[]): void; stop(): void } {
  const changed = new Set<string>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush(): void {
    timer = changed.size > 0 ? setTimeout(flush, REFRESH_EVERY_MS) : undefined;
    for (const topic of changed) {
      // A request under way may predate the change, and cutting it short in a storm would starve the page.
      if (client.isFetching({ queryKey: [topic] })) continue;
      changed.delete(topic);
      void client.invalidateQueries({ queryKey: [topic] });
    }
  }

  return {
    add(topics) {
      const known = (): string[] =>
        client
          .getQueryCache()
          .getAll()
          .map(({ queryKey }) => String(queryKey[0]));
      // The overview counts what the other topics hold.
      for (const topic of topics.includes('*') ? known() : [...topics, 'overview']) changed.add(topic);
      for (const [derived, sources] of Object.entries(DERIVED_FROM))
        if (sources.some((source) => topics.includes(source))) changed.add(derived);
      if (!timer) flush();
    },
    stop: () => clearTimeout(timer),
  };
}

export function useLiveUpdates(): LiveStatus {
  const client = useQueryClient();
  const { workspaceId } = useActor();
  const [status, setStatus] = useState<LiveStatus>('connecting');

  useEffect(() => {
    const refresher = createRefresher(client);
    let source: EventSource | undefined;
    let retry: ReturnType<typeof setTimeout> | undefined;

    function disconnect(): void {
      clearTimeout(retry);
      source?.close();
    }

    function connect(): void {
      disconnect();
      // A browser allows six connections to a host, so tabs in the background give theirs up.
      if (document.hidden) return;
      source = new EventSource(apiUrl('/live', { [WORKSPACE_PARAMETER]: workspaceId }));
      source.onmessage = ({ data }: MessageEvent<string>) => refresher.add(JSON.parse(data) as string[]);
      source.onopen = () => {
        setStatus('live');
        refresher.add(['*']);
      };
      // EventSource gives up for good on an error status, as from a proxy during a restart.
      source.onerror = () => {
        disconnect();
        setStatus('reconnecting');
        retry = setTimeout(() => {
          // Stands in for the stream while it is down, and finds out if the session has ended.
          refresher.add(['*']);
          connect();
        }, RECONNECT_AFTER_MS);
      };
    }

    connect();
    document.addEventListener('visibilitychange', connect);
    return () => {
      document.removeEventListener('visibilitychange', connect);
      disconnect();
      refresher.stop();
    };
  }, [client, workspaceId]);

  return status;
}
