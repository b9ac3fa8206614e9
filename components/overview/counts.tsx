import { CirclePause } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { DELIVERY_LOOKS, INCIDENT_LOOKS, StateBadge, type StateLook } from '@/components/common/badges';
import { SEVERITIES } from '@/lib/events/severity';
import type { Overview } from '@/lib/overview/schema';

interface CountProps {
  look: StateLook;
  count: number;
  noun: string;
  href: string;
}

function Count({ look, count, noun, href }: CountProps): ReactNode {
  return (
    <li>
      <Link
        href={href}
        className="flex h-full flex-col gap-0.5 rounded-lg border bg-card px-4 py-3 hover:bg-muted/60"
      >
        <StateBadge {...look} tone={count > 0 ? look.tone : 'neutral'} quiet />
        <span className="text-2xl font-semibold tracking-tight tabular-nums">
          {count.toLocaleString('en')}
        </span>
        <span className="text-xs text-muted-foreground">{noun}</span>
      </Link>
    </li>
  );
}

export function Counts({ counts }: Pick<Overview, 'counts'>): ReactNode {
  return (
    <ul aria-label="Counts" className="grid grid-cols-2 gap-3 lg:grid-cols-4">
      <Count
        look={INCIDENT_LOOKS.open}
        count={counts.open}
        noun="Incidents not yet taken"
        href="/incidents?status=open"
      />
      <Count
        look={INCIDENT_LOOKS.acknowledged}
        count={counts.acknowledged}
        noun="Incidents in hand"
        href="/incidents?status=acknowledged"
      />
      <Count
        look={{ tone: 'warning', icon: CirclePause, label: 'Paused' }}
        count={counts.pausedChannels}
        noun="Channels"
        href="/channels"
      />
      <Count
        look={DELIVERY_LOOKS.failed}
        count={counts.failedDeliveries}
        noun="Deliveries in 24 hours"
        href="/deliveries?status=failed"
      />
    </ul>
  );
}

/** As in "2 critical, 1 warning". */
export function severitySummary({ activeBySeverity }: Overview['counts']): string {
  return SEVERITIES.toReversed()
    .filter((severity) => activeBySeverity[severity] > 0)
    .map((severity) => `${activeBySeverity[severity].toLocaleString('en')} ${severity}`)
    .join(', ');
}
