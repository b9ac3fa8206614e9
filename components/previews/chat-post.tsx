import { BellRing } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { cn } from '@/components/ui/cn';

interface ChatPostProps {
  /** The service's background, text and `--link` colours. */
  className: string;
  avatarClassName?: string;
  sender?: string;
  /** How the service marks a message that no person wrote. */
  tag?: string;
  children: ReactNode;
}

/** A post in a chat: the sender's picture and name above the message. */
export function ChatPost({ className, avatarClassName, sender, tag, children }: ChatPostProps): ReactElement {
  return (
    <div className={cn('flex gap-2.5 p-4 text-sm wrap-anywhere', className)}>
      <span
        className={cn(
          'grid size-9 shrink-0 place-items-center rounded-full bg-neutral-700 text-white max-sm:hidden',
          avatarClassName,
        )}
      >
        <BellRing className="size-4.5" aria-hidden />
      </span>
      <div className="min-w-0 flex-1 space-y-1">
        <p className="flex items-center gap-1.5 leading-none">
          <span className="font-bold">{sender ?? 'Tocsin'}</span>
          {tag && (
            <span className="rounded-xs bg-neutral-500/20 px-1 py-0.5 text-[10px] font-semibold">{tag}</span>
          )}
        </p>
        {children}
      </div>
    </div>
  );
}
