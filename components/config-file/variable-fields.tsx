import { type ReactNode, useId } from 'react';
import { Input } from '@/components/ui/input';

interface VariableFieldsProps {
  names: string[];
  values: Record<string, string>;
  onChange(values: Record<string, string>): void;
}

/** Takes the place of the environment, from which the command line fills a file's placeholders. */
export function VariableFields({ names, values, onChange }: VariableFieldsProps): ReactNode {
  const id = useId();
  if (names.length === 0) return null;
  return (
    <div role="group" aria-labelledby={id} className="flex flex-col gap-2">
      <div>
        <p id={id} className="text-[13px] font-medium">
          Variables
        </p>
        <p className="text-xs text-muted-foreground">Leave one empty to keep the stored secret.</p>
      </div>
      <div className="-m-1 flex max-h-56 flex-col gap-2 overflow-y-auto p-1">
        {names.map((name) => (
          <label key={name} className="grid items-center gap-x-3 gap-y-1 sm:grid-cols-2">
            <code className="text-xs wrap-anywhere">{name}</code>
            <Input
              type="password"
              autoComplete="new-password"
              value={Object.hasOwn(values, name) ? values[name] : ''}
              onChange={(event) => onChange({ ...values, [name]: event.target.value })}
            />
          </label>
        ))}
      </div>
    </div>
  );
}
