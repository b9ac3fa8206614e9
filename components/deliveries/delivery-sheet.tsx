'use client';

import { CirclePause, Info, RotateCw, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { retryDeliveryAction } from '@/app/(console)/deliveries/actions';
import { RoleGate } from '@/components/common/actor';
import { DeliveryStatusBadge, isWithdrawn, SeverityBadge } from '@/components/common/badges';
import { DetailSheet } from '@/components/common/detail-sheet';
import { DiagnosisAlert } from '@/components/common/diagnosis-alert';
import { Section } from '@/components/common/section';
import { useServerAction } from '@/components/common/use-server-action';
import { WarningList } from '@/components/common/warning-list';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { type DeliveryDetail, type DeliveryStatus, HOLD_EXPLANATIONS } from '@/lib/deliveries/schema';
import { AttemptList } from './attempt-list';
import { DeliveryFacts } from './delivery-facts';

const RETRYABLE: DeliveryStatus[] = ['failed', 'retrying', 'suppressed'];

function RetryButton({ id }: { id: string }): ReactNode {
  const retry = useServerAction(retryDeliveryAction, {
    success: 'Queued to be sent again',
    invalidates: ['deliveries', 'overview'],
  });
  return (
    <Button className="w-fit" pending={retry.isPending} onClick={() => void retry.run(id)}>
      <RotateCw />
      Retry now
    </Button>
  );
}

function DeliveryDetails({ delivery }: { delivery: DeliveryDetail }): ReactNode {
  const { id, status, receipt, holdReason, diagnosis, channelId } = delivery;
  const withdrawn = isWithdrawn(delivery);
  return (
    <>
      {status === 'held' && holdReason && (
        <Alert variant="warning">
          <CirclePause />
          <AlertTitle>Held, not dropped</AlertTitle>
          <AlertDescription>{HOLD_EXPLANATIONS[holdReason]}</AlertDescription>
        </Alert>
      )}
      {withdrawn && (
        <Alert>
          <Undo2 />
          <AlertTitle>No longer needed, so it was not sent</AlertTitle>
          <AlertDescription>{diagnosis?.cause}</AlertDescription>
        </Alert>
      )}
      {status !== 'delivered' && !withdrawn && diagnosis && <DiagnosisAlert diagnosis={diagnosis} />}
      {status === 'delivered' && receipt === 'accepted' && (
        <Alert>
          <Info />
          The service took this message, but has not confirmed that it was shown.
        </Alert>
      )}
      <WarningList title="Warnings" warnings={delivery.warnings} />
      {channelId && !withdrawn && RETRYABLE.includes(status) && (
        <RoleGate needs="responder">
          <RetryButton id={id} />
        </RoleGate>
      )}
      <DeliveryFacts delivery={delivery} />
      <Section title="Attempts">
        <AttemptList attempts={delivery.attempts} />
      </Section>
    </>
  );
}

export function DeliverySheet({ id, onClose }: { id: string | null; onClose(): void }): ReactNode {
  return (
    <DetailSheet<DeliveryDetail>
      path={id && `/deliveries/${id}`}
      noun="Delivery"
      onClose={onClose}
      badges={({ status, receipt, diagnosis, severity }) => (
        <>
          <DeliveryStatusBadge status={status} receipt={receipt} diagnosis={diagnosis} />
          <SeverityBadge severity={severity} />
        </>
      )}
    >
      {(delivery) => <DeliveryDetails delivery={delivery} />}
    </DetailSheet>
  );
}
