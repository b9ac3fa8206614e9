import { Check, ChevronRight, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { StateBadge } from '@/components/common/badges';
import { CodeBlock } from '@/components/common/copy';
import { Time } from '@/components/common/time';
import type { AttemptView, RequestRecord } from '@/lib/deliveries/schema';

function indented(body: string): string {
  try {
    return JSON.stringify(JSON.parse(body), null, 2);
  } catch {
    return body;
  }
}

function requestText({ target, headers, body }: RequestRecord): string {
  return [
    target,
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
    '',
    indented(body),
  ].join('\n');
}

function Exchange({
  title,
  text,
  absent,
}: {
  title: string;
  text: string | null;
  absent: string;
}): ReactNode {
  return (
    <div className="flex flex-col gap-1">
      <h3 className="text-xs font-medium">{title}</h3>
      {text ? (
        <CodeBlock code={text} label={title.toLowerCase()} />
      ) : (
        <p className="text-muted-foreground">{absent}</p>
      )}
    </div>
  );
}

function Attempt({
  attempt,
  number,
  open,
}: {
  attempt: AttemptView;
  number: number;
  open: boolean;
}): ReactNode {
  const { diagnosis, request, replyStatus, replyExcerpt, durationMs, startedAt } = attempt;
  return (
    <details open={open} className="group">
      <summary className="flex min-h-10 list-none flex-wrap items-center gap-x-2 px-3 py-1.5 -outline-offset-2 hover:bg-muted/60">
        <ChevronRight className="size-3.5 text-muted-foreground group-open:rotate-90" />
        <span className="font-medium">Attempt {number}</span>
        {diagnosis ? (
          <StateBadge tone="critical" icon={X} label="Failed" quiet />
        ) : (
          <StateBadge tone="success" icon={Check} label="Succeeded" quiet />
        )}
        {replyStatus !== null && <code className="text-xs">{replyStatus}</code>}
        <span className="ml-auto text-xs text-muted-foreground tabular-nums">
          {durationMs.toLocaleString('en')} ms · <Time value={startedAt} format="exact" />
        </span>
      </summary>
      <div className="flex flex-col gap-3 px-3 pb-3">
        {diagnosis && <p className="wrap-anywhere">{diagnosis.cause}</p>}
        <Exchange
          title="Reply"
          text={replyExcerpt}
          absent={replyStatus === null ? 'There was no reply.' : 'The reply had no body.'}
        />
        <Exchange
          title="Request"
          text={request && requestText(request)}
          absent="Nothing was sent over the network."
        />
      </div>
    </details>
  );
}

/** Newest first, and that one unfolded. */
export function AttemptList({ attempts }: { attempts: AttemptView[] }): ReactNode {
  if (attempts.length === 0) return <p className="text-[13px] text-muted-foreground">None.</p>;
  return (
    <div className="divide-y overflow-hidden rounded-lg border bg-card text-[13px]">
      {attempts.toReversed().map((attempt, age) => (
        <Attempt key={attempt.id} attempt={attempt} number={attempts.length - age} open={age === 0} />
      ))}
    </div>
  );
}
