import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from '@/components/ui/table';

interface RowsTableProps {
  label: string;
  columns: string[];
  rows: (string | null)[][];
}

const NUMBER = /^-?\d+(\.\d+)?$/;

export function RowsTable({ label, columns, rows }: RowsTableProps): ReactNode {
  const sides = columns.map((_, index) => {
    const values = rows.flatMap((row) => row[index] ?? []);
    return values.length > 0 && values.every((value) => NUMBER.test(value)) && 'text-right';
  });
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="max-h-80 shrink-0 overflow-auto rounded-md border"
    >
      <Table>
        <TableHeader className="sticky top-0 bg-muted">
          <TableRow>
            {columns.map((name, index) => (
              <TableHead key={index} className={cn(sides[index])}>
                {name}
              </TableHead>
            ))}
          </TableRow>
        </TableHeader>
        <TableBody>
          {rows.map((row, position) => (
            <TableRow key={position}>
              {row.map((value, index) => (
                <TableCell
                  key={index}
                  className={cn('h-8 py-1.5 align-top font-mono text-xs leading-5', sides[index])}
                >
                  {value === null ? (
                    <span className="text-muted-foreground italic">NULL</span>
                  ) : (
                    <span className="inline-block w-max max-w-96 text-left align-top wrap-anywhere whitespace-pre-wrap">
                      {value}
                    </span>
                  )}
                </TableCell>
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </div>
  );
}
