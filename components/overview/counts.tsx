import { CirclePause, Radar } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatCount } from '@/components/charts/series';
import { withQuery } from '@/components/common/api';
import { DELIVERY_LOOKS, SEVERITY_LOOKS, StateBadge, type StateLook } from '@/components/common/badges';
import { cn } from '@/components/ui/cn';
import { SEVERITIES } from '@/lib/events/severity';
import type { Overview } from '@/lib/overview/schema';
import { ACTIVE } from './active-incidents';

interface CountProps {
  look: StateLook;
  count: number;
  /** For one, and for any other number. */
  nouns: [string, string];
  href: string;
}

/** Grey at nought, so that colour shows only where something is wrong. */
function Count({ look, count, nouns, href }: CountProps): ReactNode {
  return (
    <li className="bg-card">
      <Link
        href={href}
        prefetch={false}
        className="flex h-full flex-col px-3 py-2.5 -outline-offset-2 hover:bg-muted/60 sm:px-4"
      >
        <StateBadge {...look} tone={count > 0 ? look.tone : 'neutral'} quiet />{' '}
        <span className="flex items-baseline gap-x-1.5 max-xl:flex-col xl:flex-wrap">
          <span
            className={cn(
              'text-2xl font-semibold tracking-tight tabular-nums',
              count === 0 && 'text-muted-foreground',
            )}
          >
            {formatCount(count)}
          </span>{' '}
          <span className="text-xs text-muted-foreground">{nouns[count === 1 ? 0 : 1]}</span>
        </span>
      </Link>
    </li>
  );
}

export function Counts({ overview: { counts, failedSince } }: { overview: Overview }): ReactNode {
  return (
    <ul
      aria-label="Counts"
      className="grid grid-cols-3 gap-px overflow-hidden rounded-lg border bg-border lg:grid-cols-6"
    >
      {SEVERITIES.toReversed().map((severity) => (
        <Count
          key={severity}
          look={SEVERITY_LOOKS[severity]}
          count={counts.activeBySeverity[severity]}
          nouns={['active incident', 'active incidents']}
          href={withQuery('/incidents', { status: ACTIVE, severity })}
        />
      ))}
      <Count
        look={{ tone: 'critical', icon: Radar, label: 'Failing' }}
        count={counts.failingMonitors}
        nouns={['monitor', 'monitors']}
        href="/monitors?state=failing"
      />
      <Count
        look={{ tone: 'critical', icon: CirclePause, label: 'Paused' }}
        count={counts.pausedChannels}
        nouns={['channel', 'channels']}
        href="/channels?paused=true"
      />
      <Count
        look={DELIVERY_LOOKS.failed}
        count={counts.failedDeliveries}
        nouns={['delivery, 24 h', 'deliveries, 24 h']}
        href={withQuery('/deliveries', { failedSince })}
      />
    </ul>
  );
}
