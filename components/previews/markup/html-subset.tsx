import { Fragment, type ReactElement, type ReactNode } from 'react';
import { CodeBlock, InlineCode } from './code';
import { PayloadLink } from './payload-link';

/** Blended with the text's own colour, so that it can be read on a light theme and on a dark one. */
function legible(colour: string | null): string | undefined {
  return colour ? `color-mix(in srgb, ${colour} 65%, currentColor)` : undefined;
}

function drawChildren(parent: Node): ReactNode {
  return [...parent.childNodes].map((node, index) => <Fragment key={index}>{drawNode(node)}</Fragment>);
}

function drawNode(node: Node): ReactNode {
  if (!(node instanceof Element)) return node.nodeType === Node.TEXT_NODE ? node.textContent : null;
  const children = drawChildren(node);
  switch (node.localName) {
    case 'b':
    case 'strong':
      return <strong>{children}</strong>;
    case 'i':
    case 'em':
      return <em>{children}</em>;
    case 'br':
      return <br />;
    case 'code':
      return <InlineCode>{children}</InlineCode>;
    case 'pre':
      return <CodeBlock>{children}</CodeBlock>;
    case 'blockquote':
      return <span className="my-1 block border-l-2 border-(--link) pl-2">{children}</span>;
    case 'a':
      return <PayloadLink href={node.getAttribute('href')}>{children}</PayloadLink>;
    case 'font':
      return <span style={{ color: legible(node.getAttribute('color')) }}>{children}</span>;
    default:
      return children;
  }
}

/**
 * The few tags that Telegram and Google Chat understand. The text is parsed into an inert document
 * and rebuilt as React elements, so none of it reaches the page as HTML.
 */
export function HtmlSubset({ html }: { html: string }): ReactElement {
  const { body } = new DOMParser().parseFromString(`<body>${html}`, 'text/html');
  return <span className="whitespace-pre-wrap">{drawChildren(body)}</span>;
}
