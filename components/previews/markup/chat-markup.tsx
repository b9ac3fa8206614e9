import { Fragment, type ReactElement, type ReactNode } from 'react';
import { CodeBlock, InlineCode } from './code';
import { PayloadLink } from './payload-link';

const TOKEN =
  /```([\s\S]+?)```|`([^`\n]+)`|<([^<>|\s]+)(?:\|([^<>]*))?>|(?<![\p{L}\p{N}])([*_~])(?=\S)([^\n]+?)(?<=\S)\5(?![\p{L}\p{N}])/gu;

const EMPHASIS = { '*': 'strong', _: 'em', '~': 's' } as const;

/** Slack knows these three entities and no others. */
export function decodeSlackEntities(text: string): string {
  return text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
}

type Decode = (text: string) => string;

function drawToken(
  [, block, code, target, label, mark, inner = '']: RegExpExecArray,
  decode: Decode,
): ReactNode {
  if (block !== undefined) return <CodeBlock>{decode(block.replace(/^\n|\n$/g, ''))}</CodeBlock>;
  if (code !== undefined) return <InlineCode>{decode(code)}</InlineCode>;
  if (target !== undefined) return <PayloadLink href={decode(target)}>{decode(label ?? target)}</PayloadLink>;
  const Emphasis = EMPHASIS[mark as keyof typeof EMPHASIS];
  return (
    <Emphasis>
      <ChatMarkup text={inner} decode={decode} />
    </Emphasis>
  );
}

/** The `*bold*` and `<url|label>` markup that Slack and Google Chat share. */
export function ChatMarkup({ text, decode = String }: { text: string; decode?: Decode }): ReactElement {
  const parts: ReactNode[] = [];
  let drawnTo = 0;
  for (const token of text.matchAll(TOKEN)) {
    parts.push(
      decode(text.slice(drawnTo, token.index)),
      <Fragment key={token.index}>{drawToken(token, decode)}</Fragment>,
    );
    drawnTo = token.index + token[0].length;
  }
  return <span className="whitespace-pre-wrap">{[...parts, decode(text.slice(drawnTo))]}</span>;
}
