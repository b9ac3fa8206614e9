'use client';

import { ChartLine, ChevronRight, type LucideIcon, Puzzle, ScrollText, Ticket } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ApiPages } from '@/components/common/api';
import { FormDialog } from '@/components/common/form-dialog';
import { QueryState } from '@/components/common/query-state';
import type { ConnectionKindView, ConnectionView } from '@/lib/connections/schema';
import { ConnectionForm } from './connection-form';

const ICONS: Record<string, LucideIcon> = {
  prometheus: ChartLine,
  loki: ScrollText,
  github: Ticket,
  jira: Ticket,
};

interface Props {
  kinds: ConnectionKindView[];
  connection?: ConnectionView;
  onDone(): void;
}

function KindThenForm({ kinds, connection, onDone }: Props): ReactNode {
  const [chosen, setChosen] = useState(connection?.kind);
  const kind = kinds.find(({ id }) => id === chosen);
  if (kind) return <ConnectionForm {...{ kind, connection, onDone }} onBack={() => setChosen(undefined)} />;
  return (
    <ul className="divide-y overflow-hidden rounded-lg border">
      {kinds.map(({ id, name, summary, available }) => {
        const Icon = ICONS[id] ?? Puzzle;
        return (
          <li key={id}>
            <button
              type="button"
              disabled={!available}
              onClick={() => setChosen(id)}
              className="flex w-full items-center gap-3 px-3 py-2.5 text-left -outline-offset-2 enabled:hover:bg-muted/60 disabled:text-muted-foreground"
            >
              <Icon className="size-8 shrink-0 rounded-md border bg-muted p-1.5 text-muted-foreground" />
              <span className="min-w-0 flex-1">
                <span className="block font-medium">{name}</span>
                <span className="block text-[13px] text-muted-foreground">
                  {available
                    ? summary
                    : 'For any other system. First name its program in a TOCSIN_PLUGIN_<NAME> setting of the server.'}
                </span>
              </span>
              {available && <ChevronRight className="size-4 shrink-0 text-muted-foreground" />}
            </button>
          </li>
        );
      })}
    </ul>
  );
}

export function ConnectionDialog({
  kinds,
  connection,
  children,
}: {
  kinds: ApiPages<ConnectionKindView>;
  connection?: ConnectionView;
  children: ReactNode;
}): ReactNode {
  return (
    <FormDialog
      title={connection ? `Edit ${connection.name}` : 'Add connection'}
      description="Everyone in this workspace can read what it answers. Secrets are stored encrypted."
      trigger={children}
    >
      {(close) => (
        <QueryState query={kinds}>
          {(loaded) => <KindThenForm kinds={loaded} connection={connection} onDone={close} />}
        </QueryState>
      )}
    </FormDialog>
  );
}
