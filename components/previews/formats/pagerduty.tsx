import type { ReactElement } from 'react';
import { Fact, Facts } from '@/components/common/facts';
import { cn } from '@/components/ui/cn';
import type { PagerDutyBody } from '@/lib/channels/kinds/pagerduty/event';
import { PayloadLink } from '../markup/payload-link';

const ACTIONS = {
  trigger: { word: 'Triggered', className: 'text-critical' },
  acknowledge: { word: 'Acknowledged', className: 'text-warning' },
  resolve: { word: 'Resolved', className: 'text-success' },
};

export function PagerDutyPreview({ body }: { body: PagerDutyBody }): ReactElement {
  const { word, className } = ACTIONS[body.event_action];
  const trigger = body.event_action === 'trigger' ? body : undefined;
  const details = Object.entries(trigger?.payload.custom_details ?? {});
  return (
    <div className="space-y-3 border-t-4 border-[#048a24] p-4 wrap-anywhere [--link:var(--info)]">
      <div>
        <p className={cn('text-xs font-semibold tracking-wide uppercase', className)}>{word}</p>
        <p className="text-base font-semibold">
          {trigger?.payload.summary ?? `PagerDuty marks the alert with this key as ${word.toLowerCase()}.`}
        </p>
      </div>
      <Facts>
        <Fact label="Severity">{trigger?.payload.severity}</Fact>
        <Fact label="Source">{trigger?.payload.source}</Fact>

        <Fact label="Alert key">{body.dedup_key}</Fact>
      </Facts>
      {details.length > 0 && (
        <div className="space-y-2 rounded bg-muted p-3">
          <p className="text-xs font-semibold tracking-wide uppercase">Custom details</p>
          <Facts>
            {details.map(([name, value]) => (
              <Fact key={name} label={name}>
                {value}
              </Fact>
            ))}
          </Facts>
        </div>
      )}
      <p className="flex flex-wrap gap-x-4 leading-6 empty:hidden">
        {trigger?.links.map(({ href, text }, index) => (
          <PayloadLink key={index} href={href}>
            {text}
          </PayloadLink>
        ))}
      </p>
    </div>
  );
}
