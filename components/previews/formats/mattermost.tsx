import type { ReactElement } from 'react';
import type { MattermostBody } from '@/lib/channels/kinds/mattermost/post';
import { ChatPost } from '../chat-post';
import { Markdown } from '../markup/markdown';

export function MattermostPreview({ body }: { body: MattermostBody }): ReactElement {
  return (
    <ChatPost
      tag="BOT"
      className="bg-white text-[#3f4350] [--link:#1c58d9] dark:bg-[#191b1f] dark:text-[#e3e4e8] dark:[--link:#7ba0f0]"
      avatarClassName="bg-[#1e325c]"
    >
      <Markdown text={body.text} />
      {body.attachments?.map(({ color, text, fields }, index) => (
        <div
          key={index}
          className="space-y-2 rounded border border-l-4 border-neutral-500/30 p-3"
          style={{ borderLeftColor: color }}
        >
          <Markdown text={text} />
          <div className="grid grid-cols-2 gap-2 empty:hidden">
            {fields.map(({ title, value, short }, position) => (
              <div key={position} className={short ? undefined : 'col-span-full'}>
                <div className="font-semibold">
                  <Markdown text={title} />
                </div>
                <Markdown text={value} />
              </div>
            ))}
          </div>
        </div>
      ))}
    </ChatPost>
  );
}
