import { CircleCheck, CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import type { CheckOutcome } from '@/lib/monitors/schema';

const LOOKS = {
  ok: { variant: 'success', icon: CircleCheck, title: 'The check passed' },
  warning: { variant: 'warning', icon: TriangleAlert, title: 'The check gave a warning' },
  critical: { variant: 'critical', icon: CircleX, title: 'The check failed' },
} as const;

export function TrialResult({ outcome }: { outcome: CheckOutcome }): ReactNode {
  const { variant, icon: Icon, title } = LOOKS[outcome.status];
  return (
    <Alert role="status" variant={variant}>
      <Icon />
      <AlertTitle>
        {title}
        {outcome.latencyMs !== null && <span className="font-normal"> · {outcome.latencyMs} ms</span>}
      </AlertTitle>
      <AlertDescription>
        <p>{outcome.summary}</p>
        {outcome.details && <p className="line-clamp-4 text-xs whitespace-pre-line">{outcome.details}</p>}
      </AlertDescription>
    </Alert>
  );
}
