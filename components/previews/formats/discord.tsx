import type { APIEmbed, RESTPostAPIWebhookWithTokenJSONBody } from 'discord-api-types/v10';
import type { ReactElement } from 'react';
import { ChatPost } from '../chat-post';
import { Markdown } from '../markup/markdown';
import { PayloadLink } from '../markup/payload-link';

function Embed({ color = 0, author, title = '', url, description, fields, footer }: APIEmbed): ReactElement {
  return (
    <div
      className="space-y-2 rounded border-l-4 bg-[#f2f3f5] py-3 pr-4 pl-3 dark:bg-[#2b2d31]"
      style={{ borderLeftColor: `#${color.toString(16).padStart(6, '0')}` }}
    >
      {author && <p className="text-xs font-semibold">{author.name}</p>}
      <div className="text-base font-semibold">
        <PayloadLink href={url} className="block text-(--link) hover:underline">
          <Markdown text={title} />
        </PayloadLink>
      </div>
      {description && <Markdown text={description} />}
      <div className="grid grid-cols-2 gap-2 empty:hidden sm:grid-cols-3">
        {fields?.map(({ name, value, inline }, index) => (
          <div key={index} className={inline ? undefined : 'col-span-full'}>
            <div className="font-semibold">
              <Markdown text={name} />
            </div>
            <Markdown text={value} />
          </div>
        ))}
      </div>
      {footer && <p className="text-xs">{footer.text}</p>}
    </div>
  );
}

export function DiscordPreview({ body }: { body: RESTPostAPIWebhookWithTokenJSONBody }): ReactElement {
  return (
    <ChatPost
      sender={body.username}
      tag="APP"
      className="bg-white text-[#313338] [--link:#005fcc] dark:bg-[#313338] dark:text-[#dbdee1] dark:[--link:#00a8fc]"
      avatarClassName="bg-[#5865f2]"
    >
      {body.content && <Markdown text={body.content} />}
      {body.embeds?.map((embed, index) => (
        <Embed key={index} {...embed} />
      ))}
    </ChatPost>
  );
}
