'use client';

import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { rotateMonitorTokenAction } from '@/app/(console)/monitors/actions';
import { RoleGate } from '@/components/common/actor';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { CodeBlock, CopyableText } from '@/components/common/copy';
import { useFreshToken, useKeepToken } from '@/components/common/fresh-token';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { MonitorView } from '@/lib/monitors/schema';
import { describeDuration } from '@/lib/platform/text';

function usageOf({ kind, intervalSeconds }: MonitorView, url: string): { advice: string; command: string } {
  if (kind === 'heartbeat') {
    return {
      advice:
        'Have the job call it when it ends. With /fail or an exit code other than 0 at its end, it alerts at once.',
      command: `your-job; curl -fsS --retry 3 ${url}/$?`,
    };
  }
  return {
    advice: `Run this on the host every ${describeDuration(intervalSeconds * 1000)}, from cron or a systemd timer.`,
    command: `TOCSIN_MONITOR_URL=${url} tocsin check --report`,
  };
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'center' });
}

/** For a monitor that has just been given its URL. */
export function FreshUrlNotice({ monitor }: { monitor: MonitorView }): ReactNode {
  const fresh = useFreshToken(monitor);
  if (!fresh) return null;
  const { advice, command } = usageOf(monitor, fresh.url);
  return (
    <Alert key={fresh.token} ref={bringIntoView} variant="info">
      <KeyRound />
      <AlertTitle>Copy the URL now: it is shown only this once</AlertTitle>
      <AlertDescription className="flex flex-col gap-2">
        <CopyableText text={fresh.url} label="URL" />
        <p>{advice}</p>
        <CodeBlock code={command} label="command" />
      </AlertDescription>
    </Alert>
  );
}

export function UrlHint({ monitor: { id, tokenHint } }: { monitor: MonitorView }): ReactNode {
  const rotate = useServerAction(rotateMonitorTokenAction, {
    invalidates: ['monitors'],
    onSuccess: useKeepToken(),
  });
  return (
    <span className="flex flex-wrap items-baseline gap-x-3">
      Ends in {tokenHint}
      <RoleGate needs="admin">
        <ConfirmDialog
          title="Replace the URL?"
          description="The present URL stops working at once. The new one is shown only once."
          confirmLabel="Replace"
          onConfirm={() => rotate.run({ id })}
        >
          <Button variant="outline" size="sm">
            Replace URL
          </Button>
        </ConfirmDialog>
      </RoleGate>
    </span>
  );
}
