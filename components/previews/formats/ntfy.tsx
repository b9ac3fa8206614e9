import { ChevronDown, ChevronsDown, ChevronsUp, ChevronUp, type LucideIcon, Minus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { NtfyBody } from '@/lib/channels/kinds/ntfy/notification';
import { PayloadLink } from '../markup/payload-link';

const PRIORITIES: Record<NtfyBody['priority'], [word: string, icon: LucideIcon]> = {
  1: ['Lowest', ChevronsDown],
  2: ['Low', ChevronDown],
  3: ['Default', Minus],
  4: ['High', ChevronUp],
  5: ['Urgent', ChevronsUp],
};

export function NtfyPreview({
  body: { title, message, priority, actions },
}: {
  body: NtfyBody;
}): ReactElement {
  const [word, Icon] = PRIORITIES[priority];
  return (
    <div className="bg-[#dfe9e6] p-4 wrap-anywhere [--link:#2a6e60] dark:bg-[#121716] dark:[--link:#84d6c2]">
      <div className="max-w-sm space-y-1.5 rounded-2xl bg-white p-4 shadow-xs dark:bg-[#252b2a]">
        <p className="flex items-center gap-1 text-xs text-muted-foreground">
          <span className="font-semibold text-(--link)">ntfy</span> · <Icon className="size-4" /> {word}{' '}
          priority
        </p>
        <p className="font-semibold">{title}</p>
        <p className="whitespace-pre-wrap">{message}</p>

        <p className="flex flex-wrap gap-x-5 pt-1 leading-6 empty:hidden">
          {actions?.map(({ label, url }, index) => (
            <PayloadLink key={index} href={url} className="font-medium text-(--link)">
              {label}
            </PayloadLink>
          ))}
        </p>
      </div>
    </div>
  );
}
