/** 16 px on phones, since iOS zooms in on anything smaller. */
export const CONTROL =
  'w-full min-w-0 rounded-md border border-input bg-card px-2.5 text-base shadow-xs placeholder:text-muted-foreground focus-visible:-outline-offset-1 disabled:cursor-not-allowed disabled:opacity-60 aria-invalid:border-critical aria-invalid:outline-critical md:text-sm';

export const FLOATING = 'z-50 rounded-lg border bg-popover shadow-lg outline-none';

export const MENU_ITEM =
  'relative flex min-h-8 cursor-default items-center gap-2 rounded-md px-2 py-1 text-sm outline-none select-none [&_svg]:size-4 [&_svg]:shrink-0';

export const RADIX_MENU_ITEM = `${MENU_ITEM} data-disabled:opacity-50 data-highlighted:bg-accent`;

export const OVERLAY = 'fixed inset-0 z-50 animate-in bg-black/40 fade-in-0 dark:bg-black/60';

export const MODAL =
  'fixed top-[12dvh] left-1/2 z-50 flex max-h-[80dvh] w-[calc(100%-2rem)] max-w-md -translate-x-1/2 flex-col gap-4 overflow-y-auto rounded-xl border bg-popover p-5 shadow-xl outline-none';

export const SEGMENTS = 'inline-flex h-8 w-fit max-w-full items-center rounded-lg bg-muted p-0.5';

export const SEGMENT =
  'inline-flex h-full items-center justify-center gap-1.5 rounded-md px-2.5 text-[13px] font-medium whitespace-nowrap text-muted-foreground hover:text-foreground disabled:opacity-50 aria-checked:bg-card aria-checked:text-foreground aria-checked:shadow-sm aria-pressed:bg-card aria-pressed:text-foreground aria-pressed:shadow-sm aria-selected:bg-card aria-selected:text-foreground aria-selected:shadow-sm dark:aria-checked:bg-input dark:aria-pressed:bg-input dark:aria-selected:bg-input [&_svg]:size-3.5';
