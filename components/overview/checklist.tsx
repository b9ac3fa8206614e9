'use client';

import { Check, Plus } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { TestButton } from '@/components/channels/channel-controls';
import { useAllChannels } from '@/components/channels/queries';
import { Button } from '@/components/ui/button';
import { Card, CardDescription, CardHeader, CardTitle } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import type { Overview } from '@/lib/overview/schema';
import { CurlLine } from './curl-line';

interface StepProps {
  number: number;
  title: string;
  description: string;
  done: boolean;
  children: ReactNode;
}

function Step({ number, title, description, done, children }: StepProps): ReactNode {
  return (
    <li className="flex gap-3 px-4 py-3">
      <span
        className={cn(
          'flex size-6 shrink-0 items-center justify-center rounded-full text-xs font-medium',
          done ? 'bg-success-soft text-success' : 'border',
        )}
      >
        {done ? <Check className="size-3.5" /> : number}
      </span>
      <div className="flex min-w-0 flex-1 flex-col items-start gap-2 pt-0.5">
        <div className="w-full">
          <h3 className="flex justify-between font-medium">
            {title} {done && <span className="text-xs text-success">Done</span>}
          </h3>
          {!done && <p className="text-[13px] text-muted-foreground">{description}</p>}
        </div>
        {children}
      </div>
    </li>
  );
}

function FirstTest(): ReactNode {
  const [channel] = useAllChannels().data ?? [];
  return channel && <TestButton channel={channel} labelled />;
}

export function Checklist({
  overview: { hasChannel, hasDelivery, hasEvent },
}: {
  overview: Overview;
}): ReactNode {
  const [apiKey, setApiKey] = useState<string>();
  const doneCount = [hasChannel, hasDelivery, hasEvent].filter(Boolean).length;
  // A key that was just made stays on show until the person leaves the page.
  if (doneCount === 3 && !apiKey) return null;
  return (
    <Card className="gap-3 pb-0">
      <CardHeader>
        <CardTitle>Get started</CardTitle>
        <CardDescription>
          {doneCount === 3 ? 'All done: alerts come in and messages go out.' : `${doneCount} of 3 steps done`}
        </CardDescription>
      </CardHeader>
      <ol className="divide-y border-t">
        <Step
          number={1}
          title="Add a channel"
          done={hasChannel}
          description="Where messages go: chat, email, SMS or a webhook. The inbox needs no outside account."
        >
          {!hasChannel && (
            <Button asChild>
              <Link href="/channels/new">
                <Plus />
                Add a channel
              </Link>
            </Button>
          )}
        </Step>
        <Step
          number={2}
          title="Send a test"
          done={hasDelivery}
          description="It takes the same path as a real alert."
        >
          {hasChannel && !hasDelivery && <FirstTest />}
        </Step>
        <Step
          number={3}
          title="Send an alert"
          done={hasEvent}
          description="Run one command in a terminal, and watch the incident appear here."
        >
          {(!hasEvent || apiKey) && <CurlLine apiKey={apiKey} onCreated={setApiKey} />}
          {(!hasEvent || apiKey) && (
            <p className="text-[13px] text-muted-foreground">
              For Alertmanager, Grafana or another tool that you run,{' '}
              <Link className="link" href="/sources/new">
                add a source
              </Link>
              .
            </p>
          )}
        </Step>
      </ol>
    </Card>
  );
}
