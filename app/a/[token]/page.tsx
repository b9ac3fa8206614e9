import { Check } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { IncidentStatusBadge, SeverityBadge } from '@/components/common/badges';
import { StandalonePage } from '@/components/shell/standalone-page';
import { Button } from '@/components/ui/button';
import { type LinkRefusal, openAcknowledgeLink } from '@/lib/callbacks/acknowledge-link';
import { INCIDENT_GONE, whyNothingToDo } from '@/lib/callbacks/answer';
import { acknowledgeUrl } from '@/lib/deliveries/acknowledge-token';
import type { IncidentView } from '@/lib/incidents/schema';
import { serverPath } from '@/lib/platform/base-path';
import { currentRuntime } from '@/lib/platform/runtime';
import { describeDuration, shorten } from '@/lib/platform/text';

export const dynamic = 'force-dynamic';

// The title names no incident, since link previews show it.
export const metadata: Metadata = {
  title: 'Acknowledge',
  robots: { index: false, follow: false },
  referrer: 'no-referrer',
};

// Short enough for the button to stay on a phone's first screen.
const LONGEST_TITLE = 160;
const LONGEST_BODY = 1000;

const REFUSALS: Record<LinkRefusal, { title: string; description: string }> = {
  invalid: {
    title: 'This link does not work',
    description: 'It was cut short or changed. Open it again from the message, or use the console.',
  },
  expired: {
    title: 'This link has expired',
    description: 'A link lasts 24 hours. Use the one in a newer message, or the console.',
  },
  withdrawn: {
    title: 'This link is no longer valid',
    description: 'The recipient or the address that it was sent to has been removed from Tocsin.',
  },
  gone: { title: 'Nothing to acknowledge', description: INCIDENT_GONE },
};

function headingFor(incident: IncidentView, actorName: string): { title: string; description?: string } {
  const { status, number, acknowledgedBy } = incident;
  if (status === 'open') return { title: `Incident #${number}` };
  if (status === 'acknowledged' && acknowledgedBy === actorName) {
    return {
      title: 'Acknowledged',
      description: `You have acknowledged incident #${number}. Paging has stopped.`,
    };
  }
  return {
    title: status === 'acknowledged' ? 'Already acknowledged' : 'Already ended',
    description: whyNothingToDo(incident),
  };
}

function ConsoleLink({ href }: { href: string }): ReactNode {
  return (
    <Button asChild variant="outline" size="lg" className="h-11">
      <a href={serverPath(href)} rel="noreferrer">
        Open in the console
      </a>
    </Button>
  );
}

export default async function AcknowledgePage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  const { token } = await params;
  const runtime = currentRuntime();
  const link = await openAcknowledgeLink(runtime, token);
  if (link.refusal) {
    return (
      <StandalonePage {...REFUSALS[link.refusal]}>
        <ConsoleLink href="/incidents" />
      </StandalonePage>
    );
  }
  const { incident, actor, body } = link;
  const age = describeDuration(runtime.clock.now().getTime() - Date.parse(incident.openedAt));
  return (
    <StandalonePage {...headingFor(incident, actor.name)}>
      <div className="-mt-3 flex flex-col gap-2">
        <h2 dir="auto" className="text-base font-medium wrap-anywhere">
          {shorten(incident.title, LONGEST_TITLE)}
        </h2>
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <IncidentStatusBadge status={incident.status} />
          <SeverityBadge severity={incident.severity} />
          <span className="text-xs text-muted-foreground">Opened {age} ago</span>
        </div>
      </div>
      {incident.status === 'open' && (
        <form
          method="post"
          action={serverPath(`${acknowledgeUrl('', token)}/acknowledge`)}
          className="flex flex-col gap-2"
        >
          <Button type="submit" className="h-14 gap-2 rounded-lg text-base [&_svg]:size-5">
            <Check />
            Acknowledge
          </Button>
          <p className="text-center text-xs wrap-anywhere text-muted-foreground">
            Stops the paging. Recorded as {actor.name}.
          </p>
        </form>
      )}
      {body?.trim() && (
        <p dir="auto" className="border-t pt-4 wrap-anywhere whitespace-pre-wrap text-muted-foreground">
          {shorten(body.trim(), LONGEST_BODY)}
        </p>
      )}
      <ConsoleLink href={`/incidents/${incident.id}`} />
    </StandalonePage>
  );
}
