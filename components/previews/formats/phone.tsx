import { PhoneCall } from 'lucide-react';
import type { ReactElement } from 'react';
import type { SmsBody } from '@/lib/channels/kinds/sms/render';
import type { VoiceBody } from '@/lib/channels/kinds/voice/render';
import { plural } from '@/lib/platform/text';

export function SmsPreview({ body: { text, segments, encoding } }: { body: SmsBody }): ReactElement {
  return (
    <div className="space-y-1.5 p-4">
      <p className="w-fit max-w-72 rounded-2xl rounded-bl-sm bg-[#e9e9eb] px-3.5 py-2 wrap-anywhere whitespace-pre-wrap dark:bg-[#333336]">
        {text}
      </p>
      <p className="pl-1 text-xs text-muted-foreground">
        {plural(segments, 'segment')} in {encoding}
      </p>
    </div>
  );
}

export function VoicePreview({ body }: { body: VoiceBody }): ReactElement {
  return (
    <div className="space-y-3 p-4">
      <p className="flex items-center gap-2 text-xs text-muted-foreground">
        <PhoneCall className="size-8 rounded-full bg-success-soft p-2 text-success" />
        The call says this, twice
      </p>
      <blockquote className="border-l-2 pl-3 text-[15px]/6 wrap-anywhere">{body.speech}</blockquote>
    </div>
  );
}
