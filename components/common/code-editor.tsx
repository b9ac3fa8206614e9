'use client';

import dynamic from 'next/dynamic';
import type { ReactNode, Ref } from 'react';
import { cn } from '@/components/ui/cn';
import { Skeleton } from '@/components/ui/skeleton';

export interface CodeEditorHandle {
  focus(): void;
  /** From 1. */
  selectLine(line: number): void;
  /** In place of the selection. */
  insert(text: string): void;
}

export interface CodeEditorProps {
  language: 'yaml' | 'sql' | 'mysql';
  /** Names it for assistive technology, since a `<label>` cannot point at an editable `<div>`. */
  label: string;
  value: string;
  onChange?(value: string): void;
  onBlur?(): void;
  readOnly?: boolean;
  placeholder?: string;
  /** The height that it starts with, in lines. It grows with its text. */
  rows?: number;
  id?: string;
  'aria-invalid'?: boolean;
  'aria-describedby'?: string;
  ref?: Ref<CodeEditorHandle>;
}

const CodeMirror = dynamic(() => import('./code-mirror').then((module) => module.CodeMirror), {
  ssr: false,
  loading: () => <Skeleton className="absolute inset-0" />,
});

/** `<FormField name="sql" label="SQL">{(field) => <CodeEditor {...field} language="sql" label="SQL" />}</FormField>` */
export function CodeEditor({ rows = 6, ref, ...props }: CodeEditorProps): ReactNode {
  return (
    <div
      style={{ minHeight: `${rows * 1.25 + 1}rem` }}
      className={cn(
        'relative grid min-w-0 grid-cols-1 overflow-hidden rounded-md border border-input bg-card text-base shadow-xs -outline-offset-1 outline-ring focus-within:outline-2 md:text-[13px]',
        props['aria-invalid'] && 'border-critical outline-critical',
      )}
    >
      <CodeMirror {...props} handle={ref} />
    </div>
  );
}
