import type { InlineKeyboardMarkup } from '@grammyjs/types';
import type { ReactElement } from 'react';
import { HtmlSubset } from '../markup/html-subset';
import { PayloadLink } from '../markup/payload-link';

interface TelegramPayload {
  text: string;
  parse_mode?: string;
  reply_markup?: InlineKeyboardMarkup;
}

export function TelegramPreview({ body }: { body: TelegramPayload }): ReactElement {
  return (
    <div className="bg-[#cfdfb4] p-4 text-sm wrap-anywhere text-black [--link:#14639e] dark:bg-[#0e1621] dark:text-[#f5f5f5] dark:[--link:#70baf5]">
      <div className="max-w-sm space-y-1">
        <div className="rounded-2xl rounded-bl-sm bg-white px-3 py-2 whitespace-pre-wrap shadow-xs dark:bg-[#182533]">
          <p className="font-semibold text-(--link)">Tocsin</p>
          {body.parse_mode === 'HTML' ? <HtmlSubset html={body.text} /> : body.text}
        </div>
        {body.reply_markup?.inline_keyboard.map((row, index) => (
          <div key={index} className="flex gap-1">
            {row.map((button, position) => (
              <PayloadLink
                key={position}
                href={'url' in button ? button.url : null}
                className="flex-1 rounded-lg bg-[#55703f] py-2 text-center font-medium text-white dark:bg-[#1e2c3a]"
              >
                {button.text}
              </PayloadLink>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
