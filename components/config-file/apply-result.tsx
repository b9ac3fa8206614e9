import { KeyRound, type LucideIcon, Minus, Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { CopyableText } from '@/components/common/copy';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { describeField, describeSubject } from '@/lib/config-file/describe';
import type { ApplyReport, ConfigChange } from '@/lib/config-file/schema';

const ACTIONS: Record<ConfigChange['action'], [label: string, icon: LucideIcon]> = {
  create: ['Create', Plus],
  update: ['Update', Pencil],
  delete: ['Delete', Minus],
};

function Change({ change }: { change: ConfigChange }): ReactNode {
  const [label, Icon] = ACTIONS[change.action];
  return (
    <li className="flex flex-col gap-1.5 px-3 py-2">
      <div className="flex items-start gap-2">
        <Badge variant={change.action === 'delete' ? 'critical' : undefined}>
          <Icon />
          {label}
        </Badge>
        <p className="min-w-0 font-medium wrap-anywhere first-letter:uppercase">{describeSubject(change)}</p>
      </div>
      {change.fields.length > 0 && (
        <dl className="font-mono text-xs/5 wrap-anywhere">
          {change.fields.map((field) => (
            <div key={field.field}>
              <dt className="inline text-muted-foreground">{field.field}: </dt>
              <dd className="inline">{describeField(change, field)}</dd>
            </div>
          ))}
        </dl>
      )}
    </li>
  );
}

export function ApplyResult({ report: { changes, notes, issued } }: { report: ApplyReport }): ReactNode {
  return (
    <>
      {issued.length > 0 && (
        <Alert variant="warning">
          <KeyRound />
          <AlertTitle>Copy these now. They are shown this once.</AlertTitle>
          <AlertDescription>
            {issued.map((secret) => (
              <div key={secret.value}>
                <p className="first-letter:uppercase">
                  {describeSubject(secret)}, {secret.field}
                </p>
                <CopyableText text={secret.value} label={`${secret.field} of ${secret.name}`} />
              </div>
            ))}
          </AlertDescription>
        </Alert>
      )}
      {notes.map((note) => (
        <p key={note} className="text-[13px] text-muted-foreground">
          {note}
        </p>
      ))}
      {changes.length > 0 && (
        <ul aria-label="Changes" className="divide-y rounded-lg border text-[13px]">
          {changes.map((change, index) => (
            <Change key={index} change={change} />
          ))}
        </ul>
      )}
    </>
  );
}
