import { usePathname } from 'next/navigation';
import { type RefObject, useEffect, useRef } from 'react';

/** After a move to another page, Tab goes on in that page instead of through the rest of the sidebar. */
export function usePageFocus(): RefObject<HTMLElement | null> {
  const main = useRef<HTMLElement>(null);
  const pathname = usePathname();
  const shown = useRef(pathname);
  useEffect(() => {
    if (shown.current === pathname) return;
    shown.current = pathname;
    if (!document.activeElement?.closest('main, [role=dialog]')) main.current?.focus({ preventScroll: true });
  }, [pathname]);
  return main;
}
