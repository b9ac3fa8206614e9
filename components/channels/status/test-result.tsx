import { Check, CheckCheck, CircleX, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { SendResult } from '@/lib/channels/schema';
import { CauseAndFix } from './cause-and-fix';

export function describeTest({ success, receipt, error }: SendResult): {
  title: string;
  description?: string;
} {
  if (!success) return { title: 'The test failed', description: error };
  if (receipt !== 'accepted') return { title: 'The test was delivered' };
  return {
    title: 'The test was accepted, not seen',
    description: 'The service took the message but does not say whether it was shown. Check that it arrived.',
  };
}

export function TestResult({ result, onDismiss }: { result: SendResult; onDismiss(): void }): ReactNode {
  const { title, description } = describeTest(result);
  const Passed = result.receipt === 'accepted' ? Check : CheckCheck;
  return (
    <Alert role="status" variant={result.success ? 'success' : 'critical'} className="pr-10">
      {result.success ? <Passed /> : <CircleX />}
      <AlertTitle>{title}</AlertTitle>
      <AlertDescription className="empty:hidden">
        {result.diagnosis ? <CauseAndFix diagnosis={result.diagnosis} /> : description}
        {result.warnings.map((warning, index) => (
          <p key={index}>{warning}</p>
        ))}
      </AlertDescription>
      <Button
        variant="ghost"
        size="icon-sm"
        aria-label="Dismiss"
        className="absolute top-1.5 right-1.5"
        onClick={onDismiss}
      >
        <X />
      </Button>
    </Alert>
  );
}
