import { type ReactElement, useState } from 'react';
import { ToggleGroup, ToggleGroupItem } from '@/components/ui/toggle-group';
import type { MailBody } from '@/lib/channels/kinds/mail/render';

/** The sandbox stops scripts; this stops requests, and keeps a link from replacing the message. */
const CONFINEMENT = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"><base target="_blank">`;

export function EmailPreview({ body }: { body: MailBody }): ReactElement {
  const [part, setPart] = useState(body.html ? 'html' : 'text');
  return (
    <div>
      <div className="flex flex-wrap items-center justify-between gap-2 border-b px-4 py-2.5">
        <p className="min-w-0 flex-1 basis-48 font-semibold wrap-anywhere">{body.subject}</p>
        <ToggleGroup
          type="single"
          aria-label="Part of the email"
          value={part}
          onValueChange={(next) => setPart(next || part)}
        >
          {body.html && <ToggleGroupItem value="html">HTML</ToggleGroupItem>}
          <ToggleGroupItem value="text">Text</ToggleGroupItem>
        </ToggleGroup>
      </div>
      {part === 'html' ? (
        <iframe
          // A new frame each time, since changing one adds to the browser's history.
          key={body.html}
          title="The email"
          sandbox=""
          srcDoc={CONFINEMENT + body.html}
          className="block h-120 w-full bg-[#f4f4f5]"
        />
      ) : (
        <pre className="p-4 text-xs/5 wrap-anywhere whitespace-pre-wrap">{body.text}</pre>
      )}
    </div>
  );
}
