'use client';

import { CircleCheck, PlugZap } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { startConnectAction } from '@/app/(console)/channels/actions';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { CopyableText } from '@/components/common/copy';
import { QueryState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { CONNECT_MESSAGES, type ConnectionView, isConnectResult } from '@/lib/channels/connect-schema';
import { Notes } from '../notes';

function titleOf({ status, provider, account }: ConnectionView): string {
  if (status === 'connected') return `Connected to ${provider}${account ? ` as ${account}` : ''}`;
  return status === 'expired'
    ? `The ${provider} sign-in no longer works`
    : `Nothing can be sent until a ${provider} account is connected`;
}

/** For kinds that act as someone who signs in. Connecting leaves the page, so it waits for `unsaved` changes. */
export function ConnectionBanner({ channelId, unsaved }: { channelId: string; unsaved: boolean }): ReactNode {
  const connection = useApi<ConnectionView>(`/channels/${channelId}/connection`);
  const result = useSearchParams().get('connect') ?? '';
  const connect = useServerAction(startConnectAction, { onSuccess: ({ url }) => location.assign(url) });

  const draw = (view: ConnectionView): ReactNode => {
    if (view.status === 'not-needed') return null;
    const connected = view.status === 'connected';
    return (
      <Alert variant={connected ? 'success' : 'warning'}>
        {connected ? <CircleCheck /> : <PlugZap />}
        <AlertTitle>{titleOf(view)}</AlertTitle>
        <RoleGate needs="admin">
          <AlertDescription>
            {!connected && view.redirectUri && (
              <>
                <p>The app must have this redirect URI registered:</p>
                <CopyableText text={view.redirectUri} label="redirect URI" />
              </>
            )}
            <div className="mt-1.5 flex items-center gap-2">
              <Button
                size="sm"
                variant={connected ? 'outline' : 'default'}
                disabled={unsaved}
                pending={connect.isPending}
                onClick={() => void connect.run({ id: channelId })}
              >
                {view.status === 'not-connected' ? 'Connect' : 'Reconnect'}
              </Button>
              {unsaved && 'Save your changes first.'}
            </div>
          </AlertDescription>
        </RoleGate>
      </Alert>
    );
  };
  return (
    <>
      {isConnectResult(result) && result !== 'ok' && (
        <Notes tone="critical" notes={[CONNECT_MESSAGES[result]]} />
      )}
      <QueryState query={connection} loading={null}>
        {draw}
      </QueryState>
    </>
  );
}
