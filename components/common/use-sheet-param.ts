import { usePathname, useSearchParams } from 'next/navigation';
import { useQueryState } from 'nuqs';
import { idParam } from './url-params';

export interface SheetParam {
  id: string | null;
  /** For a `DataTable`: each row links to this page, filters and all, with its sheet open. */
  rowLinks: { rowHref(row: { id: string }): string; onOpen(row: { id: string }): void };
  close(): void;
}

/** Keeps the row that a side sheet shows in the URL. The browser's Back button shuts the sheet. */
export function useSheetParam(name: string): SheetParam {
  const [id, setId] = useQueryState(name, idParam);
  const [pathname, params] = [usePathname(), useSearchParams()];
  return {
    id,
    rowLinks: {
      rowHref: (row) =>
        `${pathname}?${new URLSearchParams({ ...Object.fromEntries(params), [name]: row.id }).toString()}`,
      onOpen: (row) => void setId(row.id, { history: 'push' }),
    },
    close: () => void setId(null),
  };
}
