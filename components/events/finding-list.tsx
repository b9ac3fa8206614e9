import type { ReactNode } from 'react';
import { SeverityBadge } from '@/components/common/badges';
import { ExternalLink } from '@/components/common/external-link';
import { Section } from '@/components/common/section';
import type { Findings } from '@/lib/events/schema';
import { plural } from '@/lib/platform/text';

export function FindingList({ findings: { total, items, reportUrl } }: { findings: Findings }): ReactNode {
  return (
    <Section
      title={plural(total, 'finding')}
      description={items.length > 0 && items.length < total && `${items.length} of them came with the event.`}
      action={
        reportUrl && (
          <span className="text-[13px]">
            <ExternalLink href={reportUrl}>Full report</ExternalLink>
          </span>
        )
      }
    >
      <ul
        tabIndex={0}
        aria-label="Findings"
        className="max-h-96 divide-y overflow-y-auto rounded-lg border bg-card text-[13px] empty:hidden"
      >
        {items.map(({ title, severity, location, url }, index) => (
          <li key={index} className="flex flex-wrap items-center gap-x-3 px-3 py-2 wrap-anywhere">
            {severity && (
              <span className="w-18">
                <SeverityBadge severity={severity} />
              </span>
            )}
            <span className="font-medium">
              {url ? <ExternalLink href={url}>{title}</ExternalLink> : title}
            </span>
            {location && <code className="text-xs text-muted-foreground">{location}</code>}
          </li>
        ))}
      </ul>
    </Section>
  );
}
