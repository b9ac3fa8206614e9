import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import type { FieldError } from '@/lib/platform/errors';

export function ProblemPanel({
  problems,
  onLine,
}: {
  problems: FieldError[];
  onLine(line: number): void;
}): ReactNode {
  if (problems.length === 0) return null;
  return (
    <Alert role="alert" variant="critical">
      <CircleAlert />
      <ul aria-label="Problems" tabIndex={0} className="max-h-32 overflow-y-auto text-foreground">
        {problems.map(({ line, field, message }, index) => (
          <li key={index}>
            {line && (
              <button type="button" className="mr-2 min-h-6 link font-medium" onClick={() => onLine(line)}>
                Line {line}
              </button>
            )}
            {message} {field && <code className="ml-1 text-xs text-muted-foreground">{field}</code>}
          </li>
        ))}
      </ul>
    </Alert>
  );
}
