'use client';

import { Ban, CircleQuestionMark, Hourglass, KeyRound, PowerOff } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import {
  discardUnreadableAction,
  replayUnreadableAction,
  revokePreviousTokenAction,
} from '@/app/(console)/sources/actions';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { Page } from '@/lib/platform/paging';
import { plural } from '@/lib/platform/text';
import { MOST_UNREADABLE, type RequestOutcome, type RequestSummary } from '@/lib/sources/request-schema';
import type { SourceView } from '@/lib/sources/schema';
import { describeReplay } from './looks';

interface NoticeProps {
  source: SourceView;
}

function useLatest({ id }: SourceView, outcome: RequestOutcome): RequestSummary | undefined {
  return useApi<Page<RequestSummary>>(`/sources/${id}/requests`, { outcome, limit: 1 }).data?.data[0];
}

function Unreadable({ source }: NoticeProps): ReactNode {
  const { id, unreadableCount } = source;
  const latest = useLatest(source, 'unreadable');
  const replay = useServerAction(replayUnreadableAction, {
    invalidates: ['sources'],
    onSuccess: (result) => toast[result.unreadable > 0 ? 'warning' : 'success'](describeReplay(result)),
  });
  const discard = useServerAction(discardUnreadableAction, {
    invalidates: ['sources'],
    success: ({ discarded }) => `Discarded ${plural(discarded, 'request')}`,
  });
  return (
    <Alert variant="warning">
      <CircleQuestionMark />
      <AlertTitle>{plural(unreadableCount, 'request')} could not be read</AlertTitle>
      <AlertDescription>
        <p>
          {latest?.reason} Nobody is told of what was not read until it is replayed.
          {unreadableCount >= MOST_UNREADABLE &&
            ' No more can be kept: each new one now pushes out the oldest.'}
        </p>
        <RoleGate needs="admin">
          <div className="mt-1 flex flex-wrap gap-2">
            <Button asChild size="sm">
              <Link href={`/sources/${id}/mapping${latest ? `?request=${latest.id}` : ''}`}>
                Map the fields
              </Link>
            </Button>
            <Button
              variant="outline"
              size="sm"
              pending={replay.isPending}
              onClick={() => void replay.run({ id })}
            >
              Replay all
            </Button>
            <ConfirmDialog
              destructive
              title={`Discard ${plural(unreadableCount, 'request')}?`}
              description="Any alerts in them are lost, unless the sender sends them again."
              confirmLabel="Discard"
              onConfirm={() => discard.run({ id })}
            >
              <Button variant="outline" size="sm">
                Discard all
              </Button>
            </ConfirmDialog>
          </div>
        </RoleGate>
      </AlertDescription>
    </Alert>
  );
}

function LastRequestTrouble({
  source,
  outcome,
}: NoticeProps & { outcome: 'refused' | 'unconfirmed' }): ReactNode {
  const latest = useLatest(source, outcome);
  const isRefused = outcome === 'refused';
  return (
    <Alert variant={isRefused ? 'critical' : 'info'}>
      {isRefused ? <Ban /> : <Hourglass />}
      <AlertTitle>
        {isRefused ? 'The last request was refused' : 'A subscription waits to be confirmed'}
      </AlertTitle>
      {latest && (
        <AlertDescription>
          {latest.reason}
          <RoleGate needs="admin">
            <Link className="link" href={`/sources/${source.id}?tab=requests&request=${latest.id}`}>
              {isRefused ? 'View the request' : 'View the confirmation link'}
            </Link>
          </RoleGate>
        </AlertDescription>
      )}
    </Alert>
  );
}

function PreviousToken({ id, until }: { id: string; until: string }): ReactNode {
  const revoke = useServerAction(revokePreviousTokenAction, {
    invalidates: ['sources'],
    success: 'The old token no longer works',
  });
  return (
    <Alert>
      <KeyRound />
      <AlertTitle>
        The old token works until <Time value={until} format="exact" />
      </AlertTitle>
      <RoleGate needs="admin">
        <Button
          variant="outline"
          size="sm"
          className="w-fit"
          pending={revoke.isPending}
          onClick={() => void revoke.run({ id })}
        >
          Stop it now
        </Button>
      </RoleGate>
    </Alert>
  );
}

export function SourceNotices({ source }: NoticeProps): ReactNode {
  const outcome = source.lastRequest?.outcome;
  return (
    <div className="flex flex-col gap-2 empty:hidden">
      {!source.enabled && (
        <Alert>
          <PowerOff />
          <AlertTitle>Switched off: requests are logged, and open or resolve nothing</AlertTitle>
        </Alert>
      )}
      {(outcome === 'refused' || outcome === 'unconfirmed') && (
        <LastRequestTrouble source={source} outcome={outcome} />
      )}
      {source.unreadableCount > 0 && <Unreadable source={source} />}
      {source.previousTokenUntil && <PreviousToken id={source.id} until={source.previousTokenUntil} />}
    </div>
  );
}
