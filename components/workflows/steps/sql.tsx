import { Database } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { useWatch } from 'react-hook-form';
import { Notes } from '@/components/channels/notes';
import { RowsTable } from '@/components/sql/rows-table';
import { DataSourceField, ScriptField, type ScriptFieldProps } from '@/components/sql/script-fields';
import { describeRows } from '@/components/sql/test-result';
import { ROWS_SHOWN } from '@/lib/data-sources/script/schema';
import type { Variable } from '@/lib/workflows/schema';
import { RUN_VARIABLES } from '@/lib/workflows/steps/sql/names';
import type { RowsOutput } from '@/lib/workflows/steps/sql/rows';
import { type Reference, ReferencePicker, References } from '../fields/template-field';
import type { StepForm } from './step-form';

/** A template's name for a value, as a script writes it. */
function inSql({ path, meaning }: Reference): Reference[] {
  if (path === 'now') return [];
  const name = path.replace(/^variables\./, '').replace(/^secrets\.(.*)/, '@@GetGlobalVarForHTTPCmd($1)');
  return [{ path: name.replace(/\[(\d+)\]/g, '.$1'), meaning }];
}

/** A script within a workflow. `offered` are system variables besides the run's. */
export function StepScriptField({
  offered,
  ...props
}: ScriptFieldProps & { offered?: Record<string, string> }): ReactNode {
  const listReferences = use(References);
  const variables = (useWatch({ name: 'variables' }) ?? []) as Variable[];
  const system = (names: Record<string, string> = {}): Reference[] =>
    Object.entries(names).map(([path, meaning]) => ({ path, meaning }));
  const list = (): Reference[] => [
    ...system(offered),
    ...listReferences().flatMap(inSql),
    ...system(RUN_VARIABLES),
  ];
  return (
    <ScriptField {...props} defaults={Object.fromEntries(variables.map((each) => [each.name, each.default]))}>
      {(insert) => (
        <References value={list}>
          <ReferencePicker label={props.label} onPick={(path) => insert(`#[${path}]#`)} />
        </References>
      )}
    </ScriptField>
  );
}

/** The rows and warnings of any step that runs SQL. */
export function RowsResult({ output }: { output: unknown }): ReactNode {
  const {
    columns = [],
    rows = [],
    rowCount = 0,
    warnings,
  } = output as Partial<RowsOutput> & { warnings?: string[] };
  const shown = rows.slice(0, ROWS_SHOWN).map((row) => columns.map((name) => row[name] ?? null));
  return (
    <>
      <Notes tone="warning" notes={warnings} />
      {columns.length > 0 && (
        <div className="flex flex-col gap-1.5">
          <p className="text-[13px] text-muted-foreground">{describeRows(shown.length, rowCount)}</p>
          {shown.length > 0 && <RowsTable label="Rows" columns={columns} rows={shown} />}
        </div>
      )}
    </>
  );
}

export const ROW_OUTPUTS = {
  rowCount: 'How many rows the last query gave',
  rows: 'Those rows',
  'rows[0].id': 'A column of the first, by name',
};

export const sqlForm: StepForm = {
  icon: Database,
  initial: {},
  Fields: ({ name }) => (
    <>
      <DataSourceField config={name} />
      <StepScriptField
        config={name}
        name={`${name}.sql`}
        label="Script"
        placeholder={"UPDATE orders SET state = 'held' WHERE id = #[order_id]#;\nCOMMIT;"}
        help="#[name]# passes a variable’s value. Changes last only after COMMIT, unless the data source auto-commits."
      />
    </>
  ),
  outputs: () => ROW_OUTPUTS,
  Output: RowsResult,
};
