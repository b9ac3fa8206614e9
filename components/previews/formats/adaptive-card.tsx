import { useTheme } from 'next-themes';
import { type ReactElement, useEffect, useRef } from 'react';
import { ChatPost } from '../chat-post';
import { drawAdaptiveCard } from './draw-adaptive-card';

interface TeamsPayload {
  /** A workflow takes the card as an object, Microsoft Graph as a JSON string. */
  attachments?: { content: unknown }[];
}

function AdaptiveCard({ content }: { content: unknown }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const dark = useTheme().resolvedTheme === 'dark';
  useEffect(() => {
    const drawn = drawAdaptiveCard(typeof content === 'string' ? JSON.parse(content) : content, dark);
    host.current?.replaceChildren(drawn ?? 'Teams could not draw this card.');
  }, [content, dark]);
  return (
    <div
      ref={host}
      className="overflow-hidden rounded-md shadow-sm [&_.ac-actionSet]:flex-wrap [&_.ac-actionSet]:gap-y-2 [&_button]:cursor-pointer [&_button]:rounded [&_button]:border [&_button]:border-neutral-500/50 [&_button]:px-3 [&_button]:py-1.5 [&_button]:font-semibold"
    />
  );
}

export function AdaptiveCardPreview({ body }: { body: TeamsPayload }): ReactElement {
  return (
    <ChatPost
      className="bg-[#f5f5f5] text-[#242424] dark:bg-[#1f1f1f] dark:text-white"
      avatarClassName="bg-[#5b5fc7]"
    >
      {body.attachments?.map(({ content }, index) => (
        <AdaptiveCard key={index} content={content} />
      ))}
    </ChatPost>
  );
}
