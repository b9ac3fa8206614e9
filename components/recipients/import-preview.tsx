import { Check, CircleX, Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { StateBadge, type StateLook } from '@/components/common/badges';
import { type Column, DataTable } from '@/components/common/data-table';
import { Fact, Facts } from '@/components/common/facts';
import { WarningList } from '@/components/common/warning-list';
import type { ImportedRow, ImportField, ImportReport } from '@/lib/recipients/import/schema';
import { METHOD_LABELS } from '@/lib/recipients/types';

const FIELD_LABELS: Record<ImportField, string> = {
  ...METHOD_LABELS,
  name: 'Name',
  firstName: 'First name',
  lastName: 'Last name',
  timeZone: 'Time zone',
  teams: 'Teams',
};

const LOOKS: Record<ImportedRow['action'] | 'error', StateLook> = {
  error: { tone: 'critical', icon: CircleX, label: 'Error' },
  create: { tone: 'success', icon: Plus, label: 'New' },
  update: { tone: 'info', icon: Pencil, label: 'Update' },
  unchanged: { tone: 'neutral', icon: Check, label: 'Same' },
};

interface Line {
  id: string;
  row: number;
  look: keyof typeof LOOKS;
  title: string;
  detail: string;
}

const COLUMNS: Column<Line>[] = [
  { header: 'Row', className: 'w-12 text-muted-foreground tabular-nums', cell: ({ row }) => row },
  { header: 'Result', className: 'w-22', cell: ({ look }) => <StateBadge {...LOOKS[look]} /> },
  {
    header: 'Details',
    cell: ({ title, detail }) => (
      <span className="flex gap-x-4 py-2 wrap-anywhere whitespace-normal @max-2xl:flex-col">
        <span className="shrink-0 font-medium @2xl:w-44">{title}</span>
        <span className="text-muted-foreground">{detail}</span>
      </span>
    ),
  },
];

const MOST_ERRORS_SHOWN = 200;

/** Errors come first, since nothing is imported while there is one. */
function linesOf({ errors, rows }: ImportReport): Line[] {
  return [
    ...errors.slice(0, MOST_ERRORS_SHOWN).map(({ row, column, message }) => ({
      row,
      look: 'error' as const,
      title: column ?? 'Whole row',
      detail: message,
    })),
    ...rows.map(({ row, action, name, changes }) => ({
      row,
      look: action,
      title: name,
      detail: changes.join(' · '),
    })),
  ].map((line, index) => ({ ...line, id: String(index) }));
}

export function ImportPreview({ report }: { report: ImportReport }): ReactNode {
  const read = report.columns.flatMap(({ header, field }) => {
    if (!field) return [];
    return header.toLowerCase() === FIELD_LABELS[field].toLowerCase()
      ? header
      : `${header} (as ${FIELD_LABELS[field]})`;
  });
  return (
    <>
      <Facts>
        <Fact label="Columns read">{read.join(', ')}</Fact>
        <Fact label="Ignored">
          {report.columns.flatMap(({ header, field }) => (field ? [] : header)).join(', ')}
        </Fact>
        <Fact label="New teams">{report.newTeams.join(', ')}</Fact>
      </Facts>
      <WarningList title="Worth a look" warnings={report.warnings} />
      <DataTable label="Preview" columns={COLUMNS} rows={linesOf(report)} />
    </>
  );
}
