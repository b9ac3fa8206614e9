'use client';

import { CirclePause, Inbox, Play, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { resumeChannelAction } from '@/app/(console)/channels/actions';
import { RoleGate } from '@/components/common/actor';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { ChannelView } from '@/lib/channels/schema';
import { plural } from '@/lib/platform/text';
import { CauseAndFix } from './cause-and-fix';

const WAY_OUT = {
  credential: 'Saving mended settings, or a test that passes, lifts the pause.',
  failures: 'It is tried at least once a minute, and resumes by itself.',
};

function ResumeButtons({ channel: { id, health } }: { channel: ChannelView }): ReactNode {
  const paused = health.status === 'paused';
  const held = plural(health.heldCount, 'held message');
  const resume = useServerAction(resumeChannelAction, {
    invalidates: ['channels'],
    success: (_, { choice }) => {
      if (health.heldCount === 0) return 'The channel is resumed';
      return choice.held === 'send' ? `Sending ${held}` : `Discarded ${held}`;
    },
  });
  const resumeLabel = health.heldCount > 0 ? `Resume and send ${held}` : 'Resume';
  return (
    <div className="mt-1.5 flex flex-wrap items-center gap-2 empty:hidden">
      <RoleGate needs="admin">
        <Button
          size="sm"
          variant={paused ? 'outline' : 'default'}
          pending={resume.isPending}
          onClick={() => void resume.run({ id, choice: { held: 'send' } })}
        >
          <Play />
          {paused ? resumeLabel : `Send ${held}`}
        </Button>
        {health.heldCount > 0 && (
          <ConfirmDialog
            destructive
            title={`Discard ${held}?`}
            description="They are not sent. The delivery log keeps them, marked as suppressed."
            confirmLabel="Discard"
            onConfirm={() => resume.run({ id, choice: { held: 'discard' } })}
          >
            <Button size="sm" variant="outline">
              {paused ? 'Resume and discard' : 'Discard'}
            </Button>
          </ConfirmDialog>
        )}
      </RoleGate>
      {health.heldCount > 0 && (
        <Link href={`/deliveries?channelId=${id}&status=held`} className="link px-1">
          See what is held
        </Link>
      )}
    </div>
  );
}

export function needsAttention({ health: { status, heldCount } }: ChannelView): boolean {
  return status === 'paused' || status === 'failing' || (status !== 'disabled' && heldCount > 0);
}

/** What is wrong with a channel, or left over from when something was. `named` is for a list of several. */
export function HealthBanner({ channel, named }: { channel: ChannelView; named?: boolean }): ReactNode {
  const { status, diagnosis, pauseReason, pausedAt, heldCount, failureStreak } = channel.health;
  const subject = named ? (
    <Link href={`/channels/${channel.id}`} className="underline underline-offset-3">
      {channel.name}
    </Link>
  ) : (
    'This channel'
  );
  if (status === 'paused')
    return (
      <Alert variant="critical">
        <CirclePause />
        <AlertTitle>
          {subject} was paused {pausedAt && <Time value={pausedAt} />}, and its messages are held
        </AlertTitle>
        <AlertDescription>
          {diagnosis && <CauseAndFix diagnosis={diagnosis} />}
          {pauseReason && <p>{WAY_OUT[pauseReason]}</p>}
          <ResumeButtons channel={channel} />
        </AlertDescription>
      </Alert>
    );
  if (!needsAttention(channel)) return null;
  return (
    <>
      {status === 'failing' && diagnosis && (
        <Alert variant="warning">
          <TriangleAlert />
          <AlertTitle>
            {subject} is failing{failureStreak > 1 && `, ${failureStreak} times in a row`}
          </AlertTitle>
          <AlertDescription>
            <CauseAndFix diagnosis={diagnosis} />
          </AlertDescription>
        </Alert>
      )}
      {heldCount > 0 && (
        <Alert variant="info">
          <Inbox />
          <AlertTitle>{subject} is no longer paused</AlertTitle>
          <AlertDescription>
            <p>New messages go out as usual. Those from during the pause wait to be sent or discarded.</p>
            <ResumeButtons channel={channel} />
          </AlertDescription>
        </Alert>
      )}
    </>
  );
}
