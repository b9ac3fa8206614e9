'use client';

import Link from 'next/link';
import { type MouseEvent, type ReactNode, useRef } from 'react';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { cn } from '@/components/ui/cn';
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from '@/components/ui/table';
import type { ApiPages } from './api';
import { QueryState } from './query-state';
import type { Selection } from './use-selection';
import { useShortcut } from './use-shortcut';

// By the table's own width, so that one set of columns suits a page, a sheet and a phone.
const HIDDEN_BELOW = { sm: '@max-lg:hidden', md: '@max-2xl:hidden', lg: '@max-4xl:hidden' };

export interface Column<Row> {
  header: string;
  /** Keeps the header for screen readers alone, as above a row's buttons. */
  hideHeader?: boolean;
  cell(row: Row): ReactNode;
  /** A width such as `w-28`, and alignment. Columns without a width share what is left. */
  className?: string;
  hideBelow?: keyof typeof HIDDEN_BELOW;
  /** The cell that holds the row's link. */
  primary?: boolean;
}

export interface DataTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  /** From `useApiPages`; rows that are at hand can be given as an array. */
  rows: ApiPages<Row> | Row[];
  /** An `EmptyState` or a `NoMatchState`. */
  empty?: ReactNode;
  rowHref?(row: Row): string;
  /** Takes the place of following the link in this tab, as for opening a sheet. */
  onOpen?(row: Row): void;
  selection?: Selection<Row>;
  /** Names a row's checkbox. */
  rowName?(row: Row): string;
  /** J and K move between rows and X selects. For one table on a page. */
  keys?: boolean;
}

/** A second line for the primary cell, in place of the columns that have `hideBelow: 'md'`. */
export function NarrowLine({ children }: { children: ReactNode }): ReactNode {
  return (
    <span className="mt-1 flex items-center gap-2.5 text-xs font-normal text-muted-foreground @2xl:hidden">
      {children}
    </span>
  );
}

/** The row that holds the keyboard's focus. */
export function focusedRowId(): string | undefined {
  return document.activeElement?.closest<HTMLElement>('[data-row-id]')?.dataset.rowId;
}

function followRowLink({ target, currentTarget }: MouseEvent<HTMLElement>): void {
  // React also bubbles clicks here from a row's menus and dialogs, which lie elsewhere in the document.
  if (!(target instanceof Element) || !currentTarget.contains(target)) return;
  if (target.closest('a, button, input, [data-select-cell]') || getSelection()?.toString()) return;
  currentTarget.querySelector<HTMLElement>('[data-row-link]')?.click();
}

function Rows<Row extends { id: string }>({
  label,
  columns,
  rows,
  rowHref,
  onOpen,
  selection,
  rowName,
  keys = false,
}: DataTableProps<Row> & { rows: Row[] }): ReactNode {
  const body = useRef<HTMLTableSectionElement>(null);
  const moveFocus = (step: number): void => {
    const next = Math.max(0, rows.findIndex(({ id }) => id === focusedRowId()) + step);
    body.current?.rows[next]?.querySelector<HTMLElement>('[data-row-link]')?.focus();
  };
  const toggleFocused = (): void => {
    const id = focusedRowId();
    if (id) selection?.set([id], !selection.has(id));
  };
  useShortcut('j', () => moveFocus(1), { enabled: keys, repeats: true });
  useShortcut('k', () => moveFocus(-1), { enabled: keys, repeats: true });
  useShortcut('x', toggleFocused, { enabled: keys });

  const classesOf = ({ className, hideBelow }: Column<Row>): string =>
    cn(className, hideBelow && HIDDEN_BELOW[hideBelow]);
  const open = (row: Row, navigation: { preventDefault(): void }): void => {
    if (!onOpen) return;
    navigation.preventDefault();
    onOpen(row);
  };
  const selectedCount = selection?.rows.length ?? 0;

  return (
    <Table aria-label={label} className="table-fixed">
      <TableHeader>
        <TableRow>
          {selection && (
            <TableHead className="w-9">
              <span className="sr-only">Selected</span>
              <Checkbox
                aria-label="Select all"
                checked={selectedCount === rows.length || (selectedCount > 0 && 'indeterminate')}
                onCheckedChange={(checked) =>
                  selection.set(
                    rows.map(({ id }) => id),
                    checked === true,
                  )
                }
              />
            </TableHead>
          )}
          {columns.map((column) => (
            <TableHead key={column.header} className={classesOf(column)}>
              <span className={cn(column.hideHeader && 'sr-only')}>{column.header}</span>
            </TableHead>
          ))}
        </TableRow>
      </TableHeader>
      <TableBody ref={body}>
        {rows.map((row) => (
          <TableRow
            key={row.id}
            data-row-id={row.id}
            data-state={selection?.has(row.id) ? 'selected' : undefined}
            onClick={followRowLink}
            className={cn(
              rowHref &&
                'cursor-pointer -outline-offset-2 outline-ring hover:bg-muted/60 has-[[data-row-link]:focus-visible]:outline-2',
            )}
          >
            {selection && (
              <TableCell data-select-cell>
                <Checkbox
                  aria-label={`Select ${rowName?.(row) ?? 'row'}`}
                  checked={selection.has(row.id)}
                  onCheckedChange={(checked) => selection.set([row.id], checked === true)}
                />
              </TableCell>
            )}
            {columns.map((column) => (
              <TableCell key={column.header} className={cn('truncate', classesOf(column))}>
                {column.primary && rowHref ? (
                  <Link
                    data-row-link
                    href={rowHref(row)}
                    prefetch={false}
                    onNavigate={(navigation) => open(row, navigation)}
                    className="block scroll-my-20 truncate py-2 font-medium outline-none"
                  >
                    {column.cell(row)}
                  </Link>
                ) : (
                  column.cell(row)
                )}
              </TableCell>
            ))}
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
}

export function DataTable<Row extends { id: string }>({
  rows: source,
  empty,
  ...props
}: DataTableProps<Row>): ReactNode {
  const pages = Array.isArray(source) ? undefined : source;
  const draw = (rows: Row[]): ReactNode =>
    rows.length === 0 ? (
      empty
    ) : (
      <div aria-busy={pages?.isStale} className="@container overflow-hidden rounded-lg border bg-card">
        <Rows {...props} rows={rows} />
        {pages?.hasMore && (
          <Button
            variant="ghost"
            className="h-10 w-full rounded-none border-t -outline-offset-2"
            pending={pages.isLoadingMore}
            onClick={pages.loadMore}
          >
            Load more
          </Button>
        )}
      </div>
    );
  return Array.isArray(source) ? draw(source) : <QueryState query={source}>{draw}</QueryState>;
}
