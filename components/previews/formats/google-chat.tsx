import type { ReactElement } from 'react';
import { ChatPost } from '../chat-post';
import { ChatMarkup } from '../markup/chat-markup';
import { HtmlSubset } from '../markup/html-subset';
import { PayloadLink } from '../markup/payload-link';

interface Widget {
  textParagraph?: { text: string };
  decoratedText?: { topLabel?: string; text: string; bottomLabel?: string };
  buttonList?: { buttons: { text: string; onClick?: { openLink?: { url: string } } }[] };
}

interface ChatCard {
  header?: { title: string; subtitle?: string };
  sections?: { header?: string; widgets: Widget[] }[];
}

interface GoogleChatPayload {
  text?: string;
  cardsV2?: { card: ChatCard }[];
}

const QUIET = 'text-xs text-[#444746] dark:text-[#c4c7c5]';

function WidgetRow({ textParagraph, decoratedText, buttonList }: Widget): ReactElement {
  return (
    <div>
      {textParagraph && <HtmlSubset html={textParagraph.text} />}
      {decoratedText && (
        <>
          <p className={QUIET}>{decoratedText.topLabel}</p>
          <HtmlSubset html={decoratedText.text} />
          <p className={QUIET}>{decoratedText.bottomLabel}</p>
        </>
      )}
      {buttonList && (
        <div className="flex flex-wrap gap-2">
          {buttonList.buttons.map(({ text, onClick }, index) => (
            <PayloadLink
              key={index}
              href={onClick?.openLink?.url}
              className="rounded-full border border-neutral-500/60 px-4 py-1.5 font-medium text-(--link)"
            >
              {text}
            </PayloadLink>
          ))}
        </div>
      )}
    </div>
  );
}

function Card({ header, sections }: ChatCard): ReactElement {
  return (
    <div className="divide-y divide-neutral-500/25 rounded-xl border border-neutral-500/30 bg-white dark:bg-[#1e1f20]">
      {header && (
        <div className="px-4 py-3">
          <p className="text-base font-medium">{header.title}</p>
          <p className={QUIET}>{header.subtitle}</p>
        </div>
      )}
      {sections?.map((section, index) => (
        <div key={index} className="space-y-2.5 px-4 py-3">
          {section.header && (
            <p className="font-medium">
              <HtmlSubset html={section.header} />
            </p>
          )}
          {section.widgets.map((widget, position) => (
            <WidgetRow key={position} {...widget} />
          ))}
        </div>
      ))}
    </div>
  );
}

export function GoogleChatPreview({ body }: { body: GoogleChatPayload }): ReactElement {
  return (
    <ChatPost
      tag="App"
      className="bg-[#f8fafd] text-[#1f1f1f] [--link:#0b57d0] dark:bg-[#131314] dark:text-[#e3e3e3] dark:[--link:#a8c7fa]"
      avatarClassName="bg-[#00832d]"
    >
      {body.text && (
        <p className="w-fit rounded-2xl rounded-tl-sm bg-neutral-500/10 px-3 py-2">
          <ChatMarkup text={body.text} />
        </p>
      )}
      {body.cardsV2?.map(({ card }, index) => (
        <Card key={index} {...card} />
      ))}
    </ChatPost>
  );
}
