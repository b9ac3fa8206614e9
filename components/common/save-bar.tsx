import type { ReactNode } from 'react';

interface SaveBarProps {
  /** An error or a test's result, above the buttons. */
  notice?: ReactNode;
  /** Whether something that was saved before has been changed. */
  unsaved?: boolean;
  children: ReactNode;
}

/** A long form's buttons, kept in view. The page's scroll padding keeps the focus from going behind it. */
export function SaveBar({ notice, unsaved, children }: SaveBarProps): ReactNode {
  return (
    <div className="sticky bottom-0 z-10 -mx-1 flex flex-col gap-2 border-t bg-background px-1 py-3">
      {notice}
      <div className="flex items-center gap-2">
        {children}
        {unsaved && <span className="text-xs text-muted-foreground">Not saved yet</span>}
      </div>
    </div>
  );
}
