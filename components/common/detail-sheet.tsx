'use client';

import { type ReactNode, useRef } from 'react';
import {
  Sheet,
  SheetBody,
  SheetContent,
  SheetDescription,
  SheetHeader,
  SheetTitle,
} from '@/components/ui/sheet';
import { useApi } from './api';
import { QueryState } from './query-state';

interface DetailSheetProps<Data> {
  /** The resource to show, or null while the sheet is shut. */
  path: string | null;
  /** The title until the resource has loaded. */
  noun: string;
  /** By default the resource's `title`. */
  titleOf?(data: Data): string;
  badges(data: Data): ReactNode;
  onClose(): void;
  children(data: Data): ReactNode;
}

/** One row of a list in a side sheet, kept fresh. */
export function DetailSheet<Data extends object>({
  path,
  noun,
  titleOf = (data) => ('title' in data ? String(data.title) : ''),
  badges,
  onClose,
  children,
}: DetailSheetProps<Data>): ReactNode {
  const query = useApi<Data>(path);
  const opener = useRef<Element>(null);
  // The sheet opens from the URL and has no trigger, so the way back to the row is kept here.
  const takeFocus = (event: Event): void => {
    event.preventDefault();
    opener.current = document.activeElement;
    if (event.target instanceof HTMLElement) event.target.focus();
  };
  const returnFocus = (): void => {
    if (opener.current instanceof HTMLElement) opener.current.focus({ preventScroll: true });
  };
  return (
    <Sheet open={path !== null} onOpenChange={onClose}>
      <SheetContent onOpenAutoFocus={takeFocus} onCloseAutoFocus={returnFocus}>
        <SheetHeader>
          <SheetTitle className="line-clamp-3">{(query.data && titleOf(query.data)) || noun}</SheetTitle>
          <SheetDescription className="flex min-h-5.5 flex-wrap items-center gap-3">
            {query.data && badges(query.data)}
          </SheetDescription>
        </SheetHeader>
        <SheetBody key={path}>
          <QueryState query={query}>{children}</QueryState>
        </SheetBody>
      </SheetContent>
    </Sheet>
  );
}
