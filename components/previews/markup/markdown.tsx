import type { ReactElement, ReactNode } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import { CodeBlock, InlineCode } from './code';
import { PayloadLink } from './payload-link';

/** Not a real heading, which would join the outline of the console's own page. */
function Heading({ children }: { children?: ReactNode }): ReactElement {
  return <p className="text-base font-semibold">{children}</p>;
}

const COMPONENTS: Components = {
  a: ({ href, children }) => <PayloadLink href={href}>{children}</PayloadLink>,
  img: ({ alt }) => <span>{alt}</span>,
  p: ({ children }) => <p className="whitespace-pre-wrap">{children}</p>,
  ul: ({ children }) => <ul className="list-disc pl-5">{children}</ul>,
  ol: ({ children }) => <ol className="list-decimal pl-5">{children}</ol>,
  code: InlineCode,
  pre: CodeBlock,
  ...Object.fromEntries(['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag) => [tag, Heading])),
};

export function Markdown({ text }: { text: string }): ReactElement {
  return (
    <div className="space-y-2">
      <ReactMarkdown components={COMPONENTS}>{text}</ReactMarkdown>
    </div>
  );
}
