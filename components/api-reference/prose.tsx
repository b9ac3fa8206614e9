import type { ReactNode } from 'react';

/** Descriptions are Markdown, of which they use only code spans. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split('`').map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <code key={index} className="rounded-sm bg-muted px-1 text-xs text-foreground">
        {part}
      </code>
    ),
  );
}
