import { CircleAlert, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { WarningList } from '@/components/common/warning-list';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import type { SqlTest, TestedStatement } from '@/lib/data-sources/script/schema';
import { plural } from '@/lib/platform/text';
import { RowsTable } from './rows-table';

export function describeRows(shown: number, rowCount: number): string {
  return `${shown > 0 && shown < rowCount ? `The first ${shown} of ` : ''}${plural(rowCount, 'row')}`;
}

function StatementResult({ line, verb, columns, rows, rowCount }: TestedStatement): ReactNode {
  const changes = rowCount > 0 || /^(INSERT|UPDATE|DELETE|MERGE|REPLACE)$/.test(verb);
  return (
    <li className="flex flex-col gap-1.5">
      <p className="flex flex-wrap items-baseline gap-x-2 text-[13px] text-muted-foreground">
        <span>Line {line}</span>
        <code className="text-xs font-medium text-foreground">{verb}</code>
        {columns.length > 0
          ? describeRows(rows.length, rowCount)
          : changes && `${plural(rowCount, 'row')} changed`}
      </p>
      {rows.length > 0 && (
        <RowsTable label={`Rows of line ${line}`} columns={columns.map(({ name }) => name)} rows={rows} />
      )}
    </li>
  );
}

export function TestResult({ error, statements, committed, warnings, durationMs }: SqlTest): ReactNode {
  const fate = committed ? 'Committed.' : 'Rolled back.';
  return (
    <>
      {error ? (
        <Alert variant="critical" role="alert">
          <CircleAlert />
          <AlertTitle>The script failed</AlertTitle>
          <AlertDescription>
            <p>{error}</p>
            {committed && <p>What it had committed before that stays.</p>}
          </AlertDescription>
        </Alert>
      ) : (
        <Alert variant="success" role="status">
          <CircleCheck />
          <AlertTitle>
            Ran {plural(statements.length, 'statement')} in {durationMs.toLocaleString('en')} ms. {fate}
          </AlertTitle>
        </Alert>
      )}
      <WarningList title="A change is not committed" warnings={warnings} />
      <ol className="flex flex-col gap-3 empty:hidden">
        {statements.map((statement, index) => (
          <StatementResult key={index} {...statement} />
        ))}
      </ol>
    </>
  );
}
