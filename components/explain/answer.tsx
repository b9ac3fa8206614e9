import { BellOff, BellRing } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert, AlertTitle } from '@/components/ui/alert';
import type { Explanation } from '@/lib/escalation/schema';
import { describeDuration, plural } from '@/lib/platform/text';
import { describeTime } from '@/lib/platform/weekly-hours';
import { StageList } from './stage-list';

function verdictOf({ stages, at }: Explanation): string {
  const messages = stages.flatMap((stage) => stage.messages);
  const people = new Set(messages.flatMap(({ recipientId }) => recipientId ?? [])).size;
  const channels = new Set(messages.flatMap(({ recipientId, channelId }) => (recipientId ? [] : channelId)))
    .size;
  const told = [
    people > 0 && plural(people, 'person', 'people'),
    channels > 0 && plural(channels, 'channel'),
  ];
  const wait = Math.min(...messages.map((message) => Date.parse(message.at))) - Date.parse(at);
  return `${told.filter(Boolean).join(' and ')} would be told, starting ${wait > 0 ? `after ${describeDuration(wait)}` : 'at once'}.`;
}

export function Answer({ explanation, timeZone }: { explanation: Explanation; timeZone: string }): ReactNode {
  const { reachesAnyone, stages } = explanation;
  const when = (at: string): string => {
    const wait = Date.parse(at) - Date.parse(explanation.at);
    return `${wait > 0 ? `After ${describeDuration(wait)}` : 'At once'} · ${describeTime(new Date(at), timeZone)}`;
  };
  return (
    <>
      <Alert role="status" variant={reachesAnyone ? 'info' : 'warning'}>
        {reachesAnyone ? <BellRing /> : <BellOff />}
        <AlertTitle>{reachesAnyone ? verdictOf(explanation) : 'Nobody would be told.'}</AlertTitle>
      </Alert>
      <StageList stages={stages} when={when} />
    </>
  );
}
