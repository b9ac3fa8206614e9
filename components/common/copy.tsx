'use client';

import { Check, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { toast } from 'sonner';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';

/** Browsers offer no clipboard API on plain http, where a console inside a private network often runs. */
function copyBySelection(text: string, button: HTMLElement): boolean {
  const area = Object.assign(document.createElement('textarea'), { value: text, className: 'sr-only' });
  button.after(area);
  area.select();
  const copied = document.execCommand('copy');
  area.remove();
  button.focus();
  return copied;
}

/** `label` says what is copied, as in "trace id". */
export function CopyButton({
  text,
  label,
  className,
}: {
  text: string;
  label: string;
  className?: string;
}): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  const copy = async (button: HTMLElement): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      if (copyBySelection(text, button)) setCopied(true);
      else toast.error('The browser refused to copy. Select the text and copy it yourself.');
    }
  };

  return (
    <Button
      variant="ghost"
      size="icon-sm"
      aria-label={`Copy ${label}`}
      className={cn('relative', className)}
      onClick={(event) => void copy(event.currentTarget)}
    >
      {copied ? <Check /> : <Copy />}
      <span aria-live="polite" className="sr-only">
        {copied && 'Copied'}
      </span>
    </Button>
  );
}

/** An id or key on one line. */
export function CopyableText({ text, label }: { text: string; label: string }): ReactNode {
  return (
    <span className="flex items-baseline gap-1">
      <code className="min-w-0 text-xs wrap-anywhere">{text}</code>
      <CopyButton text={text} label={label} className="-my-1.5 self-center" />
    </span>
  );
}

export function CodeBlock({
  code,
  label,
  className,
}: {
  code: string;
  label: string;
  className?: string;
}): ReactNode {
  return (
    <div className="relative w-full min-w-0 rounded-lg border bg-muted text-foreground">
      <pre
        role="group"
        aria-label={label}
        tabIndex={0}
        className={cn(
          'max-h-80 overflow-y-auto rounded-lg py-2.5 pr-10 pl-3 text-xs/5 wrap-anywhere whitespace-pre-wrap',
          className,
        )}
      >
        {code}
      </pre>
      <CopyButton text={code} label={label} className="absolute top-1.5 right-1.5" />
    </div>
  );
}
