'use client';

import { type ComponentType, lazy, type ReactNode, Suspense } from 'react';
import { Skeleton } from '@/components/ui/skeleton';
import type { PreviewFormat } from '@/lib/channels/kinds/types';
import { DrawingBoundary } from './drawing-boundary';
import { EmailPreview } from './formats/email';
import { GoogleChatPreview } from './formats/google-chat';
import { InboxCard } from './formats/inbox';
import { JsonPreview } from './formats/json';
import { NtfyPreview } from './formats/ntfy';
import { PagerDutyPreview } from './formats/pagerduty';
import { SmsPreview, VoicePreview } from './formats/phone';
import { SlackPreview } from './formats/slack';
import { TelegramPreview } from './formats/telegram';

/** The lazy ones bring a large renderer with them. */
const DRAWINGS: Record<PreviewFormat, ComponentType<{ body: never }>> = {
  json: JsonPreview,
  inbox: InboxCard,
  slack: SlackPreview,
  'adaptive-card': lazy(async () => ({
    default: (await import('./formats/adaptive-card')).AdaptiveCardPreview,
  })),
  'google-chat': GoogleChatPreview,
  discord: lazy(async () => ({ default: (await import('./formats/discord')).DiscordPreview })),
  mattermost: lazy(async () => ({ default: (await import('./formats/mattermost')).MattermostPreview })),
  telegram: TelegramPreview,
  ntfy: NtfyPreview,
  pagerduty: PagerDutyPreview,
  email: EmailPreview,
  sms: SmsPreview,
  voice: VoicePreview,
};

/** Draws a payload much as its service would. */
export function PayloadCard({ format, body }: { format: PreviewFormat; body: unknown }): ReactNode {
  const Drawing = DRAWINGS[format];
  return (
    <div
      role="group"
      aria-label="Card"
      tabIndex={0}
      className="overflow-y-auto rounded-lg border bg-card lg:max-h-[calc(100dvh-15rem)]"
    >
      <DrawingBoundary payload={body}>
        <Suspense fallback={<Skeleton role="status" aria-label="Loading" className="h-64" />}>
          <Drawing body={body as never} />
        </Suspense>
      </DrawingBoundary>
    </div>
  );
}
