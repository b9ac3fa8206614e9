'use client';

import { type ReactNode, useRef } from 'react';
import { useWatch } from 'react-hook-form';
import { CodeEditor, type CodeEditorHandle } from '@/components/common/code-editor';
import { FormField } from '@/components/common/form-field';
import { useAllPages } from '@/components/common/use-all-pages';
import type { FieldProps } from '@/components/workflows/fields/plain-fields';
import { ResourceField } from '@/components/workflows/fields/resource-fields';
import type { DataSource } from '@/lib/data-sources/schema';
import { TestSql } from './test-sql';

/** `config` is where `dataSourceId` lies in the surrounding form. */
export function DataSourceField({ config }: { config: string }): ReactNode {
  return (
    <ResourceField
      name={`${config}.dataSourceId`}
      label="Data source"
      path="/data-sources"
      noun="data source"
    />
  );
}

export interface ScriptFieldProps extends FieldProps {
  config: string;
  placeholder: string;
  defaults?: Record<string, string>;
  rollsBack?: boolean;
  /** Goes beside Test SQL. */
  children?(insert: (text: string) => void): ReactNode;
}

/** An editor that highlights the data source's dialect, with Test SQL. */
export function ScriptField({
  config,
  placeholder,
  defaults,
  rollsBack,
  children,
  ...field
}: ScriptFieldProps): ReactNode {
  const id: unknown = useWatch({ name: `${config}.dataSourceId` });
  const editor = useRef<CodeEditorHandle>(null);
  const dataSource = useAllPages<DataSource>('/data-sources').data?.find((each) => each.id === id);
  return (
    <FormField {...field}>
      {({ name, value, ref, ...control }) => (
        <>
          <CodeEditor
            {...control}
            ref={(handle) => {
              editor.current = handle;
              ref(handle);
            }}
            value={String(value ?? '')}
            label={field.label}
            language={dataSource?.kind === 'mysql' ? 'mysql' : 'sql'}
            placeholder={placeholder}
          />
          <div className="flex flex-wrap items-center justify-between gap-1.5">
            <TestSql sql={String(value ?? '')} {...{ dataSource, defaults, rollsBack }} />
            {children?.((text) => editor.current?.insert(text))}
          </div>
        </>
      )}
    </FormField>
  );
}
