'use client';

import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { discardRequestAction, replayRequestAction } from '@/app/(console)/sources/actions';
import { StateBadge } from '@/components/common/badges';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { CodeBlock } from '@/components/common/copy';
import { DetailSheet } from '@/components/common/detail-sheet';
import { ExternalLink } from '@/components/common/external-link';
import { Fact, Facts } from '@/components/common/facts';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { OUTCOME_LOOKS } from '@/components/events/outcome-looks';
import { Button } from '@/components/ui/button';
import { Switch } from '@/components/ui/switch';
import { plural } from '@/lib/platform/text';
import { isProtocol } from '@/lib/sources/protocols/names';
import type { RequestView } from '@/lib/sources/request-schema';
import { REQUEST_LOOKS } from './looks';
import { useKindName } from './queries';

interface RequestProps {
  request: RequestView;
}

function Actions({ request, onClose }: RequestProps & { onClose(): void }): ReactNode {
  const ref = { id: request.sourceId, requestId: request.id };
  const replay = useServerAction(replayRequestAction, {
    invalidates: ['sources'],
    onSuccess({ outcome, reason }) {
      if (outcome === 'accepted') toast.success('Replayed');
      else
        toast.warning(`Replayed, and ${REQUEST_LOOKS[outcome].label.toLowerCase()}`, { description: reason });
    },
  });
  const discard = useServerAction(discardRequestAction, { success: 'Discarded', onSuccess: onClose });
  return (
    <div className="flex flex-wrap gap-2">
      {request.canReplay && (
        <Button pending={replay.isPending} onClick={() => void replay.run(ref)}>
          Replay
        </Button>
      )}
      {request.json !== null && !isProtocol(request.format) && (
        <Button asChild variant="outline">
          <Link href={`/sources/${request.sourceId}/mapping?request=${request.id}`}>Map the fields</Link>
        </Button>
      )}
      <ConfirmDialog
        destructive
        title="Discard this request?"
        description="Its body is erased and cannot be replayed. Any events that came of it stay."
        confirmLabel="Discard"
        onConfirm={() => discard.run(ref)}
      >
        <Button variant="outline">Discard</Button>
      </ConfirmDialog>
    </div>
  );
}

function Events({ request: { events, eventCount } }: RequestProps): ReactNode {
  if (events.length === 0) return null;
  return (
    <Section
      title={plural(eventCount, 'event')}
      description={eventCount > events.length && `The first ${events.length} are shown.`}
    >
      <ul className="divide-y rounded-lg border bg-card text-[13px]">
        {events.map(({ id, title, outcome, incidentId }) => (
          <li key={id} className="flex items-center gap-3 px-3 py-2">
            <Link className="mr-auto truncate link" href={`/events?event=${id}`} prefetch={false}>
              {title}
            </Link>
            <StateBadge {...OUTCOME_LOOKS[outcome]} />
            {incidentId && (
              <Link className="shrink-0 link" href={`/incidents/${incidentId}`} prefetch={false}>
                Incident
              </Link>
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}

function Body({ request: { body, json, isWhole } }: RequestProps): ReactNode {
  const [indents, setIndents] = useState(true);
  if (!body) return null;
  const toggle = json !== null && (
    <label className="flex shrink-0 items-center gap-2 text-[13px]">
      <Switch checked={indents} onCheckedChange={setIndents} />
      Indent
    </label>
  );
  return (
    <Section
      title="Body"
      description={`Credentials are redacted.${isWhole ? '' : ' Only its start was kept.'}`}
      action={toggle}
    >
      <CodeBlock code={indents && json !== null ? JSON.stringify(json, null, 2) : body} label="body" />
    </Section>
  );
}

function RequestDetails({ request, onClose }: RequestProps & { onClose(): void }): ReactNode {
  const kindName = useKindName();
  const { reason, confirmationUrl, format, replayedAt } = request;
  const headers = Object.entries(request.headers).map((header) => header.join(': '));
  return (
    <>
      {reason && <p className="wrap-anywhere">{reason}</p>}
      {confirmationUrl && (
        <p>
          If you made this subscription,{' '}
          <ExternalLink href={confirmationUrl}>confirm it at {new URL(confirmationUrl).host}</ExternalLink>.
          Tocsin never opens this link itself.
        </p>
      )}
      <Actions request={request} onClose={onClose} />
      <Facts>
        <Fact label="Received">
          <Time value={request.receivedAt} format="exact" />
        </Fact>
        <Fact label="Replayed">{replayedAt && <Time value={replayedAt} format="exact" />}</Fact>
        <Fact label="Sent as">{`${request.method}, ${plural(request.bodyBytes, 'byte')}`}</Fact>
        <Fact label="Read as">{format && format !== 'auto' && kindName(format)}</Fact>
      </Facts>
      <Events request={request} />
      <Body request={request} />
      <Section title="Headers">
        <CodeBlock code={headers.join('\n')} label="headers" />
      </Section>
    </>
  );
}

export function RequestSheet({
  sourceId,
  id,
  onClose,
}: {
  sourceId: string;
  id: string | null;
  onClose(): void;
}): ReactNode {
  return (
    <DetailSheet<RequestView & { title: '' }>
      path={id && `/sources/${sourceId}/requests/${id}`}
      noun="Request"
      onClose={onClose}
      badges={({ outcome }) => <StateBadge {...REQUEST_LOOKS[outcome]} />}
    >
      {(request) => <RequestDetails request={request} onClose={onClose} />}
    </DetailSheet>
  );
}
