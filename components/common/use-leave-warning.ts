import { useEffect } from 'react';

/** Asks before a reload, a closed tab or a link takes `unsaved` changes with it. */
export function useLeaveWarning(unsaved: boolean): void {
  useEffect(() => {
    if (!unsaved) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener('beforeunload', (event) => event.preventDefault(), options);
    // The router follows a link without unloading the page, unless its click is cancelled.
    addEventListener(
      'click',
      (event) => {
        const isLink = event.target instanceof Element && event.target.closest('a[href^="/"]:not([target])');
        const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
        if (isLink && !opensElsewhere && !confirm('Leave without saving your changes?'))
          event.preventDefault();
      },
      options,
    );
    return () => listening.abort();
  }, [unsaved]);
}
