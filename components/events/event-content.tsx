import type { ReactNode } from 'react';
import { ExternalLink } from '@/components/common/external-link';
import { Fact, Facts } from '@/components/common/facts';
import { Section } from '@/components/common/section';
import type { EventContent } from '@/lib/events/schema';
import { FindingList } from './finding-list';

/** What the sender said, always as plain text. */
export function EventContentView({
  content: { body, fields, labels, url, findings },
}: {
  content: EventContent;
}): ReactNode {
  const labelList = Object.entries(labels).toSorted(([one], [other]) => one.localeCompare(other));
  const hasFacts = fields.length > 0 || labelList.length > 0 || url !== null;
  return (
    <>
      {(body || hasFacts) && (
        <Section title="Details">
          <div className="divide-y rounded-lg border bg-card *:p-3">
            {body && (
              <p
                tabIndex={0}
                className="max-h-96 overflow-y-auto leading-6 wrap-anywhere whitespace-pre-wrap"
              >
                {body}
              </p>
            )}
            {hasFacts && (
              <Facts>
                {fields.map(({ label, value }, index) => (
                  <Fact key={index} label={label}>
                    {value || '–'}
                  </Fact>
                ))}
                <Fact label="Labels">
                  {labelList.length > 0 && (
                    <span className="flex flex-wrap gap-1">
                      {labelList.map(([name, value]) => (
                        <code key={name} className="rounded-md border bg-muted px-1.5 py-0.5 text-xs">
                          <span className="text-muted-foreground">{name}=</span>
                          {value}
                        </code>
                      ))}
                    </span>
                  )}
                </Fact>
                <Fact label="Link">{url && <ExternalLink href={url} />}</Fact>
              </Facts>
            )}
          </div>
        </Section>
      )}
      {findings && <FindingList findings={findings} />}
    </>
  );
}
