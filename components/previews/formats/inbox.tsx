import type { ReactElement } from 'react';
import { INCIDENT_LOOKS, SEVERITY_LOOKS, StateBadge } from '@/components/common/badges';
import { ExternalLink } from '@/components/common/external-link';
import { Fact, Facts } from '@/components/common/facts';
import type { InboxBody } from '@/lib/channels/kinds/inbox';

const TONE_LOOKS = { ...SEVERITY_LOOKS, ...INCIDENT_LOOKS };

/** Draws the preview and the inbox itself. */
export function InboxCard({
  body: { title, body, facts, links, statusLine, tone },
}: {
  body: InboxBody;
}): ReactElement {
  const look = TONE_LOOKS[tone];
  return (
    <div className="flex flex-col gap-2.5 p-4 wrap-anywhere">
      <div className="space-y-1">
        <p className="font-semibold">{title}</p>
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted-foreground">
          <StateBadge {...look} />
          {statusLine.replace(new RegExp(`^${look.label}( · |$)`), '')}
        </p>
      </div>
      {body && <p className="text-[13px] whitespace-pre-wrap">{body}</p>}
      {facts.length > 0 && (
        <Facts>
          {facts.map(({ label, value }, index) => (
            <Fact key={index} label={label}>
              {value}
            </Fact>
          ))}
        </Facts>
      )}
      <p className="flex flex-wrap gap-x-4 text-[13px]/6 empty:hidden">
        {links.map(({ role, label, url }) => (
          <ExternalLink key={role} href={url}>
            {label}
          </ExternalLink>
        ))}
      </p>
    </div>
  );
}
