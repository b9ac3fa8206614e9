'use client';

import { FlaskConical, Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { testSqlAction } from '@/app/(console)/data-sources/test-sql/actions';
import { FormDialog } from '@/components/common/form-dialog';
import { Field } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { Textarea } from '@/components/ui/textarea';
import type { DataSource } from '@/lib/data-sources/schema';
import type { SqlTest } from '@/lib/data-sources/script/schema';
import { variablesOf } from '@/lib/data-sources/script/substitute';
import { MYSQL, POSTGRES } from '@/lib/data-sources/script/syntax';
import { TestResult } from './test-result';

interface TestSqlProps {
  dataSource: DataSource | undefined;
  sql: string;
  /** What to offer for variables. */
  defaults?: Record<string, string>;
  /** For a script that never commits. */
  rollsBack?: boolean;
}

/** The server says what is wrong with a script that cannot be read. */
function namesIn(sql: string, dataSource: DataSource | undefined): string[] {
  try {
    return variablesOf(sql, dataSource?.kind === 'mysql' ? MYSQL : POSTGRES);
  } catch {
    return [];
  }
}

export function TestSql({ dataSource, sql, defaults = {}, rollsBack }: TestSqlProps): ReactNode {
  const [names, setNames] = useState<string[]>([]);
  const [typed, setTyped] = useState(new Map<string, string>());
  const [commit, setCommit] = useState(false);
  const [result, setResult] = useState<SqlTest>();
  const test = useServerAction(testSqlAction, { onSuccess: setResult });
  const values = new Map([...Object.entries(defaults), ...typed]);

  function run(wanted: string[], commits: boolean): void {
    const variables = Object.fromEntries(wanted.map((name) => [name, values.get(name) ?? '']));
    setResult(undefined);
    if (dataSource) void test.run({ id: dataSource.id, test: { sql, variables, commit: commits } });
  }

  function start(): void {
    const found = namesIn(sql, dataSource);
    setNames(found);
    setCommit(false);
    setResult(undefined);
    if (found.length === 0) run([], false);
  }

  return (
    <FormDialog
      title="Test SQL"
      description={`Runs the script on ${dataSource?.name}, ${commit ? 'and keeps what it commits' : 'then rolls it back'}.`}
      className="max-w-4xl"
      guarded={false}
      onOpenChange={(open) => open && start()}
      trigger={
        <Button variant="outline" disabled={!dataSource || !sql.trim()}>
          <FlaskConical />
          Test SQL
        </Button>
      }
    >
      <div className="grid gap-3 empty:hidden sm:grid-cols-2">
        {names.map((name) => (
          <Field key={name} label={<code className="text-xs wrap-anywhere">{name}</code>}>
            {(control) => (
              <Textarea
                {...control}
                rows={1}
                spellCheck={false}
                autoCapitalize="none"
                className="max-h-40 min-h-8 py-1.25 font-mono leading-5 md:text-[13px]"
                value={values.get(name) ?? ''}
                onChange={({ target }) => setTyped(new Map(typed).set(name, target.value))}
              />
            )}
          </Field>
        ))}
      </div>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <Button pending={test.isPending} onClick={() => run(names, commit)}>
          <Play />
          {commit ? 'Run and commit' : 'Run'}
        </Button>
        {!rollsBack && (
          <Field
            inline
            label={dataSource?.autoCommit ? 'Let auto-commit take effect' : 'Let COMMIT take effect'}
          >
            {(control) => (
              <Checkbox
                {...control}
                checked={commit}
                onCheckedChange={(checked) => setCommit(checked === true)}
              />
            )}
          </Field>
        )}
      </div>
      {result && <TestResult {...result} />}
    </FormDialog>
  );
}
