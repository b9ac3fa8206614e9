import { KeyRound, MessageSquareX, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import type { Diagnosis, FailureClass } from '@/lib/channels/kinds/outcome';
import type { StateLook } from './badges';

const LOOKS: Record<FailureClass, StateLook> = {
  retry: { tone: 'warning', icon: RefreshCw, label: 'A fault that may pass' },
  message: { tone: 'critical', icon: MessageSquareX, label: 'A fault with this message' },
  credential: { tone: 'critical', icon: KeyRound, label: 'A fault with the channel’s address or credential' },
};

/** A failure's class, cause and fix. `children` are the ways to act on it. */
export function DiagnosisAlert({
  diagnosis,
  children,
}: {
  diagnosis: Diagnosis;
  children?: ReactNode;
}): ReactNode {
  const { tone, icon: Icon, label } = LOOKS[diagnosis.class];
  return (
    <Alert variant={tone}>
      <Icon />
      <AlertTitle>{label}</AlertTitle>
      <AlertDescription>
        <p>{diagnosis.cause}</p>
        <p>
          <span className="font-medium">What to do:</span> {diagnosis.fix}
        </p>
        {children}
      </AlertDescription>
    </Alert>
  );
}
