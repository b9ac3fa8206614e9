import { useEffect, useEffectEvent } from 'react';

const TEXT_ENTRY = 'input, textarea, select, [contenteditable], [role=combobox]';
const OPEN_LAYER = '[role=dialog], [role=alertdialog], [role=menu]';

/**
 * `shortcut` is a key as in `KeyboardEvent.key`, or `mod+k` for Ctrl or Command. A plain key stays
 * quiet while someone types or a dialog is open, and holding it down counts once unless `repeats`.
 */
export function useShortcut(
  shortcut: string,
  handler: () => void,
  { enabled = true, repeats = false } = {},
): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const modified = event.metaKey || event.ctrlKey;
    // Autofill sends key events that have no key.
    const pressed = `${modified ? 'mod+' : ''}${event.key ?? ''}`;
    if (pressed.toLowerCase() !== shortcut.toLowerCase()) return;
    if (event.altKey || event.isComposing || event.defaultPrevented || (event.repeat && !repeats)) return;
    const typing = event.target instanceof Element && event.target.closest(TEXT_ENTRY);
    if (!modified && (typing || document.querySelector(OPEN_LAYER))) return;
    event.preventDefault();
    handler();
  });

  useEffect(() => {
    if (!enabled) return;
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [enabled]);
}
