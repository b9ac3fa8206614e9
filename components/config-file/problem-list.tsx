import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ActionError } from '@/app/safe-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { plural } from '@/lib/platform/text';

export function selectLine(editor: HTMLTextAreaElement, line: number): void {
  const lines = editor.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  editor.scrollTop = (editor.scrollHeight * (line - 1)) / lines.length - editor.clientHeight / 2;
}

export function ProblemList({
  error,
  onLine,
}: {
  error: ActionError;
  onLine(line: number): void;
}): ReactNode {
  const problems = error.fieldErrors.filter(({ line }) => line);
  return (
    <>
      <Alert role="alert" variant="critical">
        <CircleAlert />
        <AlertTitle>
          {problems.length > 0
            ? `The file has ${plural(problems.length, 'problem')}`
            : 'This file cannot be applied'}
        </AlertTitle>
        <AlertDescription>
          {problems.length > 0 ? 'Nothing has been changed.' : error.message}
        </AlertDescription>
      </Alert>
      {problems.length > 0 && (
        <ul aria-label="Problems" className="divide-y rounded-lg border text-[13px]">
          {problems.map(({ line = 1, field, message }, index) => (
            <li key={index} className="flex items-start gap-3 px-3 py-2">
              <button
                type="button"
                className="min-h-6 w-16 shrink-0 self-start rounded-sm text-left font-medium underline underline-offset-2"
                onClick={() => onLine(line)}
              >
                Line {line}
              </button>
              <div className="min-w-0 pt-0.5 wrap-anywhere">
                <p>{message}</p>
                {field && <code className="text-xs text-muted-foreground">{field}</code>}
              </div>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
