import type { ActionsBlock, KnownBlock, TextObject } from '@slack/types';
import type { ReactElement, ReactNode } from 'react';
import { Fact, Facts } from '@/components/common/facts';
import { cn } from '@/components/ui/cn';
import type { SlackBody } from '@/lib/channels/kinds/slack';
import type { SlackWorkflowVariables } from '@/lib/channels/kinds/slack/workflow';
import { ChatPost } from '../chat-post';
import { ChatMarkup, decodeSlackEntities } from '../markup/chat-markup';

function Text({ object: { type, text } }: { object: TextObject }): ReactElement {
  if (type === 'mrkdwn') return <ChatMarkup text={text} decode={decodeSlackEntities} />;
  return <span className="whitespace-pre-wrap">{text}</span>;
}

function Buttons({ elements }: ActionsBlock): ReactElement {
  return (
    <div className="flex flex-wrap gap-2">
      {elements
        .filter((element) => element.type === 'button')
        .map(({ text, style }, index) => (
          <span
            key={index}
            className={cn(
              'rounded border border-neutral-500/50 px-2.5 py-1 text-[13px] font-bold',
              style === 'primary' && 'border-transparent bg-[#007a5a] text-white',
            )}
          >
            <Text object={text} />
          </span>
        ))}
    </div>
  );
}

function Block({ block }: { block: KnownBlock }): ReactNode {
  switch (block.type) {
    case 'header':
      return (
        <p className="text-[17px] leading-snug font-extrabold">
          <Text object={block.text} />
        </p>
      );
    case 'section':
      return (
        <div className="grid grid-cols-2 gap-x-4 gap-y-2">
          {block.text && (
            <p className="col-span-2">
              <Text object={block.text} />
            </p>
          )}
          {block.fields?.map((field, index) => (
            <Text key={index} object={field} />
          ))}
        </div>
      );
    case 'context':
      return (
        <p className="flex flex-wrap gap-x-3 text-xs text-[#616061] dark:text-[#ababad]">
          {block.elements.map(
            (element, index) => element.type !== 'image' && <Text key={index} object={element} />,
          )}
        </p>
      );
    case 'actions':
      return <Buttons {...block} />;
    case 'divider':
      return <hr className="border-neutral-500/30" />;
    default:
      return null;
  }
}

function Blocks({ blocks = [] }: { blocks?: KnownBlock[] }): ReactElement {
  return (
    <div className="space-y-2">
      {blocks.map((block, index) => (
        <Block key={index} block={block} />
      ))}
    </div>
  );
}

function WorkflowVariables({ variables }: { variables: SlackWorkflowVariables }): ReactElement {
  return (
    <div className="space-y-3 p-4">
      <p className="text-xs text-muted-foreground">
        The workflow gets these variables and makes its own message.
      </p>
      <Facts>
        {Object.entries(variables).map(([name, value]: [string, string]) => (
          <Fact key={name} label={name}>
            {value}
          </Fact>
        ))}
      </Facts>
    </div>
  );
}

export function SlackPreview({ body }: { body: SlackBody }): ReactElement {
  if ('status' in body) return <WorkflowVariables variables={body} />;
  return (
    <ChatPost
      tag="APP"
      className="bg-white text-[#1d1c1d] [--link:#1264a3] dark:bg-[#1a1d21] dark:text-[#d1d2d3] dark:[--link:#1d9bd1]"
      avatarClassName="rounded-lg"
    >
      {/* Beside top-level blocks, Slack uses `text` only for the notification. */}
      {body.blocks ? (
        <Blocks blocks={body.blocks} />
      ) : (
        <Text object={{ type: 'plain_text', text: decodeSlackEntities(body.text) }} />
      )}
      {body.attachments?.map(({ color, blocks }, index) => (
        <div key={index} className="flex gap-3 pt-1">
          <span className="w-1 shrink-0 rounded-full bg-neutral-300" style={{ backgroundColor: color }} />
          <div className="min-w-0 flex-1">
            <Blocks blocks={blocks} />
          </div>
        </div>
      ))}
    </ChatPost>
  );
}
